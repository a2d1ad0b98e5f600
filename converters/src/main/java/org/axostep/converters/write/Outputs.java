package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Models;
import org.axostep.converters.support.Readings;
import org.axostep.converters.write.step.StepWriter;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Review;
import org.axostep.schemas.Sections;
import org.jspecify.annotations.Nullable;

/** Names and gathers the files of one job, and what its report says of them. */
final class Outputs {

    private final Job job;
    private final Set<String> assumptions;
    private final List<Result.Output> files = new ArrayList<>();
    private final List<Report.Solution> solutions = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final List<Report.SectionFigures> sections = new ArrayList<>();
    private final List<Clash> clashes = new ArrayList<>();
    private final List<Review> review;
    private final Facets facets;

    Outputs(Job job, List<String> assumptions, List<Review> review, Deadline deadline) {
        facets = new Facets(deadline);
        this.review = review;
        this.job = job;
        this.assumptions = new LinkedHashSet<>(assumptions);
    }

    void solids(List<Model> models) {
        check(models, null);
        for (int i = 0; i < Math.min(models.size(), Readings.MOST); i++) {
            Model model = forStep(models.get(i));
            String file = job.name() + (i == 0 ? "" : ".alt" + i) + ".step";
            files.add(new Result.Output(file, StepWriter.part(job, file, "", model)));
            solutions.add(Figures.of(file, model));
        }
        assumptions.addAll(models.get(0).assumptions());
        files.addAll(
                Extras.of(job.name(), job.options().formats(), () -> models.get(0), () -> facets.of(models.get(0))));
    }

    void assembly(List<Model> shapes, Assembly assembly, List<Clash> found) {
        check(shapes, assembly);
        String file = job.name() + ".step";
        List<Model> written = shapes.stream().map(this::forStep).toList();
        files.add(new Result.Output(file, StepWriter.assembly(job, file, written, assembly)));
        solutions.add(Figures.of(file, written, assembly));
        shapes.forEach(shape -> assumptions.addAll(shape.assumptions()));
        clashes.addAll(found);
        if (!job.options().sections().isEmpty()) {
            problems.add(Problem.of(ProblemCode.BAD_OPTIONS, "An assembly is not cut. Cut its parts one by one.")
                    .inStage("write"));
        }
        files.addAll(Extras.of(
                job.name(),
                job.options().formats(),
                () -> Extras.placed(shapes, assembly),
                () -> Extras.placed(facets.of(shapes), assembly)));
    }

    void section(Sections.Section section) {
        String suffix = ".section" + (sections.size() + 1);
        int first = files.size();
        half(suffix + ".above", section.above());
        half(suffix + ".below", section.below());
        if (!section.regions().isEmpty()) {
            LineDrawing sheet = Hatching.of(section.regions());
            add(suffix + ".svg", sheet.svg(job.name() + suffix));
            add(suffix + ".dxf", sheet.dxf());
        }
        if (section.problem() != null) {
            problems.add(section.problem());
        }
        sections.add(new Report.SectionFigures(section.area(), namesFrom(first)));
    }

    void rejection(Rejection rejection) {
        problems.addAll(rejection.problems());
        add(".problems.svg", ProblemPicture.of(job.name(), rejection));
    }

    Result result() {
        facets.note().ifPresent(assumptions::add);
        Report.Status status = solutions.isEmpty()
                ? Report.Status.REJECTED
                : solutions.size() == 1 ? Report.Status.CONVERTED : Report.Status.AMBIGUOUS;
        Report report = new Report(
                Report.VERSION,
                status,
                solutions,
                List.copyOf(assumptions),
                problems,
                sections,
                clashes,
                namesFrom(0),
                review);
        add(".report.json", Blob.of(Json.writePretty(report)));
        return new Result(report, files);
    }

    private Model forStep(Model model) {
        return job.options().faceted() ? facets.of(model) : model;
    }

    private void half(String suffix, @Nullable Model half) {
        if (half != null) {
            Models.checkSolids(List.of(half), null);
            add(suffix + ".step", StepWriter.part(job, job.name() + suffix + ".step", suffix, forStep(half)));
        }
    }

    private void add(String ending, Blob content) {
        files.add(new Result.Output(job.name() + ending, content));
    }

    private List<String> namesFrom(int first) {
        return files.stream().skip(first).map(Result.Output::name).toList();
    }

    /** Refuses what only a replacement stage could hand over, and warns of what a reader will get wrong. */
    private void check(List<Model> models, @Nullable Assembly assembly) {
        Models.checkSolids(models, assembly);
        if (job.options().faceted()
                && models.stream()
                        .flatMap(model -> model.solids().stream())
                        .anyMatch(solid -> !solid.voids().isEmpty())) {
            assumptions.add("the faceted file has voids, which FreeCAD and other programs on OpenCASCADE leave out;"
                    + " for those, convert without faceted");
        }
    }
}
