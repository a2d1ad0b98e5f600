package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.brep.split.Degenerate;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.converters.support.Models;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Sections.Section;
import org.axostep.schemas.Solids;
import org.jspecify.annotations.Nullable;

/** Cuts the best solid with each plane of the job, into two closed halves and the outline of the cut material. */
public final class SectionStage implements BuiltInStage {
    /** CAD programs hold no sliver thinner than this many millimetres, so a corner this near a plane is on it. */
    private static final double THINNEST = 1e-6;

    /** Half the rounding step of single precision, in which many meshes come, as a share of the model's size. */
    private static final double SINGLE_PRECISION = 3e-8;

    /** A plane that grazes a face at one tolerance lies in it at a coarser one, or crosses it cleanly at a finer one. */
    private static final List<Double> TOLERANCE_FACTORS = List.of(1.0, 8.0, 1e-3, 1e-6);

    @Override
    public String name() {
        return "section";
    }

    @Override
    public Message apply(Message message) {
        Solids solids = message.body(Solids.class);
        if (solids.assembly() != null) {
            throw new Refusal(ProblemCode.BAD_MESSAGE, "The section stage takes the solids of one part.");
        }
        Models.checkSolids(solids.models(), null);
        Model model = solids.models().get(0);
        CurvedSections curved = BrepModels.isCurved(model) ? new CurvedSections(model) : null;
        MassProperties whole = curved != null ? curved.whole() : MassProperties.of(model);
        Model flat = curved != null ? curved.flatFaces() : model;
        double tolerance = Math.max(THINNEST, SINGLE_PRECISION * whole.min().distance(whole.max()));
        List<Section> sections = new ArrayList<>();
        List<String> assumptions = new ArrayList<>();
        for (Cut cut : message.job().options().sections()) {
            int number = sections.size() + 1;
            Staircase stairs = Staircase.of(cut, number, 2 * Collections.max(TOLERANCE_FACTORS) * tolerance);
            Plane grazed = stairs.risers().isEmpty()
                    ? Grazing.face(flat, stairs.levels().get(0), tolerance)
                    : null;
            if (grazed != null) {
                stairs = new Staircase(List.of(grazed), List.of(), List.of(0));
                assumptions.add("section " + number + " all but lies in a face, and was turned to lie exactly in it");
            }
            Deadline deadline = Budget.start(message);
            Section section;
            if (curved == null) {
                section = cut(model, whole, stairs, tolerance, deadline, number);
            } else {
                CurvedCutter.Outcome outcome =
                        curved.cut(stairs, tolerance, deadline).orElseThrow(() -> unclosed(number));
                section = outcome.section();
                if (outcome.fit() > 0) {
                    assumptions.add("section " + number
                            + " cuts a torus or a free-form face along splines, which keep to within "
                            + Decimals.atMost(outcome.fit()) + " mm of it");
                }
            }
            if (section.regions().isEmpty()) {
                Plane first = stairs.levels().get(stairs.levelOfSlab().get(0));
                section = missed(
                        section,
                        curved != null
                                ? curved.reach(first)
                                : model.points().stream()
                                        .mapToDouble(first::distance)
                                        .summaryStatistics(),
                        number);
            }
            sections.add(section);
        }
        return message.with(new Sections(solids.models(), sections), assumptions);
    }

    private static Section cut(
            Model model, MassProperties whole, Staircase stairs, double tolerance, Deadline deadline, int number) {
        for (double factor : TOLERANCE_FACTORS) {
            try {
                Section section = Cutter.cut(model, stairs, factor * tolerance, deadline);
                double sum = volume(section.above()) + volume(section.below());
                if (Math.abs(sum - whole.volume()) <= Math.max(1, factor) * tolerance * whole.area()) {
                    return section;
                }
            } catch (Degenerate grazing) {
                // The next tolerance sorts the corners differently.
            }
        }
        throw unclosed(number);
    }

    private static Refusal unclosed(int number) {
        return new Refusal(
                ProblemCode.NON_MANIFOLD,
                "Section " + number
                        + " grazes the solid so closely that its halves do not close. Move the plane a little.");
    }

    private static double volume(@Nullable Model half) {
        return half == null ? 0 : MassProperties.of(half).volume();
    }

    /** A cut through no material. It has halves only if it passes between bodies or cuts them with its risers alone. */
    private static Section missed(Section section, DoubleSummaryStatistics reach, int number) {
        boolean parts = section.above() != null && section.below() != null;
        String cause = parts
                ? " cuts no material in its plane, though the solid lies on both sides"
                : " misses the solid, which lies wholly " + (section.above() == null ? "below" : "above") + " it";
        Problem problem = Problem.of(
                        ProblemCode.PLANE_MISSES,
                        "Section " + number + cause + ". Along the normal, the solid reaches from "
                                + Decimals.places(reach.getMin(), 4) + " to " + Decimals.places(reach.getMax(), 4)
                                + " mm from the plane. Move the plane into the material.")
                .inStage("section");
        return new Section(parts ? section.above() : null, parts ? section.below() : null, List.of(), 0, problem);
    }
}
