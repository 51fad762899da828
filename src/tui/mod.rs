pub enum Opening {
    Resume,
    Exercise(usize),
}
pub struct Options {
    pub ascii: bool,
    pub colour: bool,
    pub notation: Option<crate::notation::style::Notation>,
}
pub fn run(
    _: crate::tutor::catalogue::Catalogue,
    _: crate::progress::Store,
    _: Options,
    _: Opening,
) -> anyhow::Result<Option<String>> {
    anyhow::bail!("the screens are not built yet")
}
