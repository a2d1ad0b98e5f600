package org.axostep.routes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import org.axostep.routes.stages.StageRunner;

/** Runs the command line in this process. */
public record Cli(int code, String out, String err) {
    private static final Engine ENGINE = new Engine(StageRunner::load);

    public static Cli run(Object... args) {
        return on(ENGINE, "", false, args);
    }

    static Cli piped(String in, Object... args) {
        return on(ENGINE, in, false, args);
    }

    static Cli on(Engine engine, String in, boolean interactive, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(in.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                interactive);
        int code = Main.run(
                engine, terminal, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(code, out.toString(UTF_8), err.toString(UTF_8));
    }
}
