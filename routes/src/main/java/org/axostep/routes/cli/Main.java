package org.axostep.routes.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.axostep.routes.files.Disk;
import org.axostep.routes.stages.StageRunner;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code axostep} command. */
@Command(
        name = "axostep",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true,
        description = "Turns line drawings and surface models into STEP solids.")
public final class Main {
    /** The exit code when no input was rejected. */
    static final int OK = 0;

    /** The exit code when an input was rejected. */
    static final int REJECTED = 1;

    /** The exit code when the command itself could not be carried out. */
    static final int USAGE = 2;

    private static final List<String> CONVERTING = List.of("convert", "section", "clash");

    private Main() {}

    public static void main(String[] args) {
        String command = args.length == 0 ? "" : args[0];
        if (command.equals("serve")) {
            System.getProperties().putIfAbsent("logback.configurationFile", "org/axostep/routes/logback.xml");
        } else {
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
        }
        Engine engine = new Engine(StageRunner::load);
        if (CONVERTING.contains(command)) {
            engine.start();
        }
        System.exit(run(engine, new Terminal(System.in, System.out, System.err, Terminal.isInteractive()), args));
    }

    /** Runs one command and gives its exit code. */
    static int run(Engine engine, Terminal terminal, String... args) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("convert", () -> new ConvertCommand(engine, terminal));
        commands.put("section", () -> new SectionCommand(engine, terminal));
        commands.put("clash", () -> new ClashCommand(engine, terminal));
        commands.put("stage", () -> new StageCommand(terminal));
        commands.put("serve", () -> new ServeCommand(terminal));
        commands.put("dead-letters", () -> new DeadLettersCommand(terminal));
        // Building a command takes start-up time, so only the one that was asked for is built.
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().retainAll(Set.of(args[0]));
        }
        CommandLine line = new CommandLine(new Main());
        commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
        line.setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out(), true, Charset.defaultCharset()))
                .setErr(new PrintWriter(terminal.err(), true, Charset.defaultCharset()))
                .setParameterExceptionHandler((fault, given) -> wrongUsage(fault, terminal))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, terminal));
        if (args.length == 0) {
            line.usage(terminal.err());
            return USAGE;
        }
        return line.execute(args);
    }

    private static int wrongUsage(ParameterException fault, Terminal terminal) {
        terminal.err().println("axostep: " + fault.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(fault, terminal.err());
        terminal.err().println("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return USAGE;
    }

    private static int failed(Exception fault, Terminal terminal) {
        Throwable cause = fault;
        while ((cause instanceof ExecutionException
                        || cause instanceof CompletionException
                        || cause instanceof UncheckedIOException)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String text = cause instanceof FileSystemException file
                ? file.getFile() + ": " + Disk.reason(file) + "."
                : cause.getMessage();
        terminal.err().println("axostep: " + (text == null ? cause : text));
        return USAGE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "AxoStep " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
