package org.axostep.converters.faces;

import java.util.List;
import java.util.function.Predicate;
import org.axostep.converters.faces.dashed.DashedView;
import org.axostep.converters.faces.multiview.FlatViews;
import org.axostep.converters.faces.outline.OutlineView;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** The methods that propose whole solids for a graph of views. The first that finds one decides. */
final class ViewMethods {
    /** Gives verified solids, best first, or refuses. */
    private interface Solver {
        List<Model> solids(Graph graph, Options options, Deadline deadline);
    }

    private record Method(Predicate<Graph> reads, Solver solver) {}

    private static final List<Method> METHODS = List.of(
            new Method(FlatViews::reads, FlatViews::solids),
            new Method(DashedView::reads, DashedView::solids),
            new Method(OutlineView::reads, OutlineView::solids),
            new Method(OutlineView::reads, DashedView::seeThrough));

    private ViewMethods() {}

    static Loops read(Graph graph, Options options, Deadline deadline) {
        Refusal first = null;
        for (Method method : METHODS) {
            try {
                if (method.reads().test(graph)) {
                    return new Loops(
                            graph, graph.noise(), List.of(), method.solver().solids(graph, options, deadline));
                }
            } catch (Refusal refusal) {
                first = first == null ? refusal : first;
            }
        }
        throw first != null
                ? first
                : new Refusal(
                        ProblemCode.FLAT_DRAWING,
                        "No view shows the part's depth. Add a second view, or state a thickness.");
    }
}
