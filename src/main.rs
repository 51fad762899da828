fn main() -> std::process::ExitCode {
    kleene::run()
}
