package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.carve.Carver;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.cuts.TurnedCuts;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.layout.Squaring;
import org.axostep.converters.faces.multiview.layout.Tangencies;
import org.axostep.converters.faces.multiview.layout.Threads;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The search for the part in one layout of its views: first as a plain plate, then by carving. */
final class Rebuilding {

    /** The budget of the first carving, in lines of sight cast. A million take about two seconds. */
    private static final long ROUGH = 400_000;

    /** The budget for finishing a carving, in lines of sight. */
    private static final long FINISH = 450_000;

    /** The budget for simplifying a finished carving or finding its alternatives, in lines of sight. */
    private static final long OTHERS = 60_000;

    /** The share of the lines, left unexplained by the plain cuts, beyond which no mending helps. */
    private static final double HOPELESS = 0.5;

    /** The share of unexplained lines beyond which a carving is not worth building as a solid. */
    private static final double WORTH_BUILDING = 0.25;

    private final Stock stock;
    private final Deadline deadline;
    private final boolean isSheetMetal;
    private final Optional<LineOrArc> axis;
    private final List<String> assumptions = new ArrayList<>();
    private final Verifier verifier;
    private final List<Double> planes;
    private final HoleNotes holeNotes;
    private @Nullable Carver carver;

    /** Takes the layout in words for the report, and the thickness that the sheet or the job states. */
    Rebuilding(
            List<PlacedView> placed, String layout, @Nullable Double thickness, double tolerance, Deadline deadline) {
        this.deadline = deadline;
        isSheetMetal = thickness != null;
        Threads threads = Threads.of(placed, tolerance);
        List<PlacedView> views = Squaring.of(threads.views(), tolerance).stream()
                .map(view -> Tangencies.of(view, tolerance))
                .toList();
        PlacedView front = views.get(0);
        boolean deep = views.stream()
                .anyMatch(view -> view.coordinateAlong(front.frame().z()) >= 0);
        axis = deep || thickness != null ? Optional.empty() : TurningAxis.of(front, tolerance);
        assumptions.add(layout);
        assumptions.addAll(threads.notes());
        double depth = 0;
        if (axis.isPresent()) {
            depth = LineOrArc.get(front.size(), axis.get().isLevel(0, tolerance) ? 0 : 1);
            assumptions.add("a turned part, from its centre line and diameters");
        } else if (!deep && thickness != null) {
            depth = thickness;
            assumptions.add("a plate of the stated thickness, " + Decimals.places(thickness, 3) + " mm");
        } else if (!deep) {
            throw new Refusal(Problem.of(
                            ProblemCode.FLAT_DRAWING,
                            "The sheet has one view of the part and states no thickness. Add a second view or a note such as t=3, or give the thickness option.")
                    .at(front.onPaper(front.middle())));
        }
        stock = Stock.of(views, depth, tolerance);
        verifier = new Verifier(stock, deadline);
        holeNotes = new HoleNotes(stock);
        planes = new ArrayList<>(
                views.stream().map(view -> SectionPlanes.of(stock, view).get(0)).toList());
    }

    /** The plain plate that the views show, if they do. */
    Optional<Rebuilt> plate() {
        return IntStream.range(0, axis.isEmpty() ? planes.size() : 0)
                .mapToObj(view -> Plates.of(stock, view)
                        .flatMap(cut -> rebuilt(List.of(cut)))
                        .filter(Rebuilt::isSound))
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(plate -> plate);
    }

    /** Makes the first cuts and settles where the sections lie. The misfit then tells roughly how likely the layout is. */
    Carver begun() {
        if (carver != null) {
            return carver;
        }
        Carver best = begin(planes);
        for (int view = 0; view < planes.size(); view++) {
            for (double plane : SectionPlanes.of(stock, stock.views().get(view)).stream()
                    .skip(1)
                    .toList()) {
                List<Double> moved = new ArrayList<>(planes);
                moved.set(view, plane);
                Carver other = best.misfit() < Carver.FITS ? best : begin(moved);
                if (other.misfit() < best.misfit() - 1) {
                    best = other;
                    planes.set(view, plane);
                }
            }
        }
        carver = best;
        return best;
    }

    /** The solids that carving gives, however well they fit. It is given up if the plain cuts leave more lines than this. */
    List<Rebuilt> carved(double mostLines) {
        Carver done = begun();
        done.rough(ROUGH);
        if (done.misfit() > mostLines || done.misfitShare() > HOPELESS) {
            return List.of();
        }
        done.finish(FINISH);
        return results(done);
    }

    /** The solids that carving gives with a pictorial view as further evidence. */
    List<Rebuilt> seeing(PlacedView pictorial, double tolerance) {
        if (carver == null) {
            begun().rough(ROUGH);
        }
        begun().look(pictorial, tolerance);
        begun().finish(FINISH / 3);
        return results(begun());
    }

    /**
     * Whether the other projection has nothing new to offer. It shows the same lines from behind, which gives the
     * mirror image: that is the same part if it has a plane of symmetry, and no part if hidden lines then differ.
     */
    boolean settlesProjection(Rebuilt found) {
        return found.verdict().isPlate()
                || Congruence.isOwnMirrorImage(found.solid(), 3 * stock.tolerance())
                || verifier.rulesOutReverse(found.solid());
    }

    boolean made(Rebuilt solid) {
        return solid.assumptions().get(0).equals(assumptions.get(0));
    }

    /** How many lines carving has left unexplained so far. */
    double misfit() {
        return begun().misfit();
    }

    Refusal failure() {
        List<Problem> problems = new ArrayList<>();
        for (int i = 0; i < planes.size(); i++) {
            PlacedView view = stock.views().get(i);
            begun().unexplained(i, Rebuilt.MARKED)
                    .forEach(at -> problems.add(Problem.of(
                                    ProblemCode.DRAWING_MISMATCH,
                                    "No solid was found that has this line and draws like the other views. It may belong to a face that no view shows square on, or be no edge at all.")
                            .at(view.onPaper(at))));
        }
        PlacedView front = stock.views().get(0);
        return problems.isEmpty()
                ? new Refusal(Problem.of(
                                ProblemCode.NO_FACES,
                                "The cuts that explain these views leave no one solid: it falls apart, or touches itself along an edge.")
                        .at(front.onPaper(front.middle())))
                : new Refusal(problems);
    }

    private Carver begin(List<Double> cutAt) {
        Carver fresh = new Carver(stock, cutAt, deadline);
        axis.ifPresent(line -> fresh.turn(TurnedCuts.about(stock, 0, line)));
        fresh.begin(ROUGH / 4);
        return fresh;
    }

    private List<Rebuilt> results(Carver done) {
        holeNotes.impose(done);
        done.dropUnfounded();
        if (done.misfitShare() > WORTH_BUILDING) {
            return List.of();
        }
        Optional<Rebuilt> first = rebuilt(done.cuts());
        if (first.isEmpty()) {
            done.simplify(OTHERS);
            first = rebuilt(done.cuts());
        }
        // Slivers that mend a line or two are the usual reason that no solid can be built.
        for (double lines = 1.5; lines < 10 && first.isEmpty(); lines *= 4) {
            first = done.dropBelow(lines) ? rebuilt(done.cuts()) : first;
        }
        List<Rebuilt> results = new ArrayList<>(first.stream().toList());
        if (first.filter(Rebuilt::isSound).isPresent()) {
            List<Cutting> unseen = done.evidence().unseenChamfers();
            if (!unseen.isEmpty()) {
                rebuilt(Stream.concat(done.cuts().stream(), unseen.stream()).toList())
                        .filter(Rebuilt::isSound)
                        .ifPresent(both -> results.add(0, both));
            }
            done.others(OTHERS)
                    .forEach(cuts -> rebuilt(cuts).filter(Rebuilt::isSound).ifPresent(results::add));
        }
        return results;
    }

    private Optional<Rebuilt> rebuilt(List<Cutting> cuts) {
        return verifier.of(cuts, planes).map(verdict -> {
            List<Review> guesses = new ArrayList<>();
            List<Problem> missing = new ArrayList<>();
            for (Cutting cut : cuts) {
                PlacedView view = stock.views().get(cut.view());
                boolean open = cut.keeps()
                        || cut.kind() == Cutting.Kind.THROUGH
                        || (carver != null && carver.evidence().breaksThrough(cut));
                if (!open && !isShown(cut)) {
                    missing.add(Problem.of(
                                    ProblemCode.HIDDEN_LINES_MISSING,
                                    "No view or note says how deep this recess is. Add hidden lines, a section or its depth.")
                            .at(view.onPaper(cut.at())));
                } else if (open && !isSheetMetal && guesses.isEmpty()) {
                    holeNotes
                            .unnoted(cut)
                            .filter(at -> !isShown(cut))
                            .ifPresent(at -> guesses.add(Review.of(
                                            ReviewCode.HOLE_DEPTH_INFERRED,
                                            "No view or note shows where this opening ends, so it and any like it are taken to go through.")
                                    .at(view.onPaper(at))));
                }
            }
            PlacedView plan = stock.views().get(cuts.get(0).view());
            plan.freeTraces().stream()
                    .filter(trace -> verdict.isPlate())
                    .limit(1)
                    .forEach(trace -> guesses.add(Review.of(
                                    ReviewCode.COMPROMISE,
                                    "This curve is no line or circle. Short arcs stand in for it and any like it.")
                            .at(plan.onPaper(trace.first()))));
            guesses.addAll(holeNotes.guesses(cuts));
            missing.addAll(holeNotes.conflicts());
            return new Rebuilt(verdict, stock.views(), assumptions, guesses, missing);
        });
    }

    /** Whether the views fix how deep a cut goes. A plate's openings are fixed by hidden lines, or by a view of its back. */
    private boolean isShown(Cutting cut) {
        if (!cut.keeps() || !(cut.tool() instanceof PrismTool plate)) {
            return carver == null || carver.evidence().fixesDepth(cut);
        }
        Vec3 sight = plate.frame().z();
        return stock.showsInside(sight)
                || stock.views().stream().anyMatch(view -> view.frame().z().dot(sight) < -0.5);
    }
}
