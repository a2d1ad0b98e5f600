package org.axostep.routes.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.axostep.routes.files.Flag;
import org.axostep.routes.files.JobOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** A flag for each option of a job file. */
final class OptionFlags {
    private @Nullable CommandSpec spec;

    @Option(
            names = "--job",
            paramLabel = "FILE",
            description = "Options for every input. They win over NAME.job.json, and flags win over both.")
    private @Nullable Path jobFile;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        spec = command;
        for (Flag flag : Flag.values()) {
            OptionSpec.Builder option = OptionSpec.builder(
                            flag.names().stream().map(name -> "--" + name).toArray(String[]::new))
                    .description(flag.help());
            command.addOption((flag.label().isEmpty()
                            ? option.type(boolean.class)
                            : option.type(List.class)
                                    .auxiliaryTypes(String.class)
                                    .paramLabel(flag.label()))
                    .build());
        }
    }

    /** The options given, checked. What is assumed in reading them is added to the list. */
    ObjectNode read(List<String> assumed) throws IOException {
        ObjectNode flags = JobOptions.none();
        for (Flag flag : Flag.values()) {
            OptionSpec given = requireNonNull(spec)
                    .commandLine()
                    .getParseResult()
                    .matchedOption("--" + flag.names().get(0));
            if (given != null) {
                List<String> values = flag.label().isEmpty()
                        ? List.of(given.<Boolean>getValue().toString())
                        : given.getValue();
                values.forEach(value -> flag.addTo(flags, value));
            }
        }
        ObjectNode file = JobOptions.none();
        if (jobFile != null) {
            byte[] bytes = Files.readAllBytes(jobFile);
            file = JobOptions.parse(bytes, jobFile.toString());
            JobOptions.encodingNote(bytes, String.valueOf(jobFile.getFileName()))
                    .ifPresent(assumed::add);
        }
        ObjectNode all = JobOptions.merge(file, flags);
        JobOptions.of(all);
        return all;
    }
}
