package org.axostep.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Soups;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec3;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One stage, on the messages that the stages before it give for machined parts. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class StageBenchmark {
    private static final Pipeline PIPELINE = Pipeline.with();

    /** Parts that take turns, so that the mean is not that of one shape. */
    private static final int PARTS = 40;

    /** The kind of input, and the stage. */
    @Param({
        "drawing read",
        "drawing tidy",
        "drawing faces",
        "drawing lift",
        "drawing surface",
        "drawing orient",
        "drawing write",
        "mesh read",
        "mesh surface",
        "mesh orient",
        "mesh section"
    })
    public String step = "";

    private final List<Message> messages = new ArrayList<>();
    private String stage = "";
    private int next;

    @Setup
    public void runEarlierStages() {
        stage = step.substring(step.indexOf(' ') + 1);
        for (Model part : Parts.machined(PARTS)) {
            Message message = PIPELINE.runUntil(step.startsWith("mesh") ? mesh(part) : drawing(part), stage);
            if (message.nextStage().equals(Optional.of(stage)) && !(message.body() instanceof Rejection)) {
                messages.add(message);
            }
        }
        if (messages.size() < PARTS / 2) {
            throw new IllegalStateException("Only " + messages.size() + " parts reach " + step);
        }
    }

    @Benchmark
    public Message apply() {
        next = (next + 1) % messages.size();
        return PIPELINE.stage(stage).process(messages.get(next));
    }

    private static Message drawing(Model part) {
        Blob dxf = Blob.ofText(Drawings.dxf(part, Views.ISOMETRIC, Drawings.Hidden.DASHED));
        return Message.of(Job.of("part", Options.DEFAULT), Source.of("part.dxf", dxf));
    }

    private static Message mesh(Model part) {
        Cut cut = Cut.of(Bounds.of(part.points()).centre(), new Vec3(1, 2, 3));
        return Message.of(
                Job.of("part", Options.builder().sections(List.of(cut)).build()),
                Source.of("part.stl", Blob.of(Soups.binaryStl(part, 0))));
    }
}
