package org.axostep.routes.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.converters.write.ShadedModel;
import org.axostep.routes.files.Folder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.files.Names;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Lifted;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Surfaces;
import org.jspecify.annotations.Nullable;

/** Runs a file through the stages in this process and keeps what each gave. Nothing is stored. */
record Preview(StageRunner runner, Inputs inputs) {
    /** About 10 MB of JSON. A larger mesh is shown only once its triangles are merged. */
    private static final int MAX_POLYGONS = 50_000;

    /**
     * What the page sends.
     *
     * @param name the input, among the files
     * @param files the input with its job file and parts, by their paths
     * @param options win over the job file's
     * @param until the last stage to run; all if absent
     */
    record Request(
            @Nullable String name,
            Map<String, Blob> files,
            @Nullable ObjectNode options,
            @Nullable String until) {}

    /**
     * What one stage gave.
     *
     * @param body absent if it is too large to show
     * @param shaded for each model that the page shows, its place among the trace's shaded models, or -1 if it has none
     */
    record Step(String stage, @Nullable Body body, List<Integer> shaded) {}

    /** The steps in order, the options that they ran with, and the triangles of each distinct model with curves. */
    record Trace(Options options, List<Step> steps, List<ShadedModel> shaded) {}

    Trace of(byte[] json) {
        Request request = parse(json);
        Message message = open(request);
        Options options = message.job().options();
        List<Step> steps = new ArrayList<>();
        List<ShadedModel> shaded = new ArrayList<>();
        Map<List<Object>, Integer> known = new HashMap<>();
        for (Optional<String> next = message.nextStage(); next.isPresent(); next = message.nextStage()) {
            String stage = next.get();
            message = runner.run(stage, message);
            List<Integer> places = shown(message.body()).stream()
                    .map(model -> known.computeIfAbsent(
                            List.of(model.points(), model.faces(), model.edges()), key -> add(model, options, shaded)))
                    .toList();
            steps.add(new Step(stage, isTooLarge(message.body()) ? null : message.body(), places));
            if (stage.equals(request.until())) {
                break;
            }
        }
        return new Trace(options, steps, shaded);
    }

    /** The models that the page draws, in the order in which its trace.js lists them. */
    private static List<Model> shown(Body body) {
        if (body instanceof Sections sections) {
            return sections.sections().stream()
                    .limit(1)
                    .flatMap(cut -> Stream.concat(Stream.ofNullable(cut.above()), Stream.ofNullable(cut.below())))
                    .toList();
        }
        if (body instanceof Lifted lifted) {
            return lifted.models();
        }
        if (body instanceof Surfaces surfaces) {
            return surfaces.models();
        }
        return body instanceof Solids solids ? solids.models() : List.of();
    }

    private static int add(Model model, Options options, List<ShadedModel> shaded) {
        Optional<ShadedModel> found = ShadedModel.of(model, options);
        found.ifPresent(shaded::add);
        return found.isPresent() ? shaded.size() - 1 : -1;
    }

    private Message open(Request request) {
        String name = request.name();
        Blob content = name == null ? null : request.files().get(name);
        if (name == null || content == null || request.files().containsValue(null)) {
            throw malformed();
        }
        int folderEnd = name.lastIndexOf('/') + 1;
        String fileName = name.substring(folderEnd);
        Job job = new Job("preview", Names.stem(fileName), Options.DEFAULT, Inputs.timestamp(), Map.of());
        ObjectNode options = request.options();
        return inputs.open(
                job,
                fileName,
                () -> content,
                Folder.of(request.files(), name.substring(0, folderEnd)),
                options == null ? JobOptions.none() : options);
    }

    private static Request parse(byte[] json) {
        try {
            return Optional.ofNullable(Json.read(json, Request.class)).orElseThrow(Preview::malformed);
        } catch (IOException e) {
            throw malformed();
        }
    }

    private static Refusal malformed() {
        return new Refusal(ProblemCode.BAD_MESSAGE, "Send JSON with the input's name and its Base64 content in files.");
    }

    private static boolean isTooLarge(Body body) {
        return body instanceof Mesh mesh
                && mesh.shapes().stream()
                                .mapToInt(shape -> shape.faces().size())
                                .sum()
                        > MAX_POLYGONS;
    }
}
