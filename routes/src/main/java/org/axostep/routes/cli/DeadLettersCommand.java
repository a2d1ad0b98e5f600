package org.axostep.routes.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.axostep.converters.Pipeline;
import org.axostep.routes.jobs.DeadLetter;
import org.axostep.routes.jobs.DeadLetters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "dead-letters", description = "Lists the work that failed too often, or has the service try it again.")
final class DeadLettersCommand implements Callable<Integer> {
    @Parameters(index = "0", arity = "0..1", paramLabel = "list|replay", description = "What to do (default: list).")
    private String action = "list";

    @Parameters(index = "1..*", paramLabel = "JOB", description = "Only these jobs (default: all).")
    private List<String> jobs = new ArrayList<>();

    @Mixin
    private HomeFlags home = new HomeFlags();

    private final Terminal terminal;

    DeadLettersCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (!action.matches("list|replay")) {
            throw new IllegalArgumentException("dead-letters takes list or replay, not '" + action + "'.");
        }
        Path folder = home.settings(Map.of(), Pipeline.load()).home();
        if (!Files.isDirectory(folder.resolve("jobs"))) {
            throw new IllegalArgumentException("No service has run in " + folder + ". Give its --home.");
        }
        DeadLetters dead = new DeadLetters(folder);
        List<DeadLetter> letters = dead.list().stream()
                .filter(letter -> jobs.isEmpty() || jobs.contains(letter.job()))
                .toList();
        for (String job : jobs) {
            if (letters.stream().noneMatch(letter -> letter.job().equals(job))) {
                throw new IllegalArgumentException("There is no dead letter of the job " + job + ".");
            }
        }
        for (DeadLetter letter : letters) {
            terminal.out()
                    .println(Terminal.printable(String.join(
                            "  ",
                            letter.job(),
                            letter.step(),
                            Instant.ofEpochMilli(letter.time()).toString(),
                            letter.reason())));
            if (action.equals("replay")) {
                dead.replay(letter);
            }
        }
        terminal.out()
                .println("Dead letters" + (action.equals("replay") ? " handed to the service: " : ": ")
                        + letters.size());
        return Main.OK;
    }
}
