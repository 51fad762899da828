import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads tab-separated pairs; prints 1 or 0 for each, then the seconds that they took without start-up. */
public class Brics {
    static Automaton read(String text) {
        return new RegExp(text.replace("\u03b5", "()").replace("\u2205", "#")).toAutomaton();
    }

    public static void main(String[] arguments) throws Exception {
        List<String> lines = Files.readAllLines(Path.of(arguments[0]));
        StringBuilder verdicts = new StringBuilder();
        long began = System.nanoTime();
        for (String line : lines) {
            String[] pair = line.split("\t");
            verdicts.append(read(pair[0]).equals(read(pair[1])) ? '1' : '0');
        }
        System.out.println(verdicts + " " + (System.nanoTime() - began) / 1e9);
    }
}
