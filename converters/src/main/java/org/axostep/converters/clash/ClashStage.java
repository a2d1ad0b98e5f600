package org.axostep.converters.clash;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.converters.support.Models;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Clash;
import org.axostep.schemas.Clashes;
import org.axostep.schemas.Message;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Solids;

/**
 * Finds the pairs of an assembly that interfere, touch or are nearer than the clearance, in the order of the parts.
 * The models must be closed, with outward faces, and the rotations rigid.
 */
public final class ClashStage implements BuiltInStage {
    /** Enough levels for a few million triangles; a cell with few triangles stops sooner. */
    private static final int TREE_DEPTH = 10;

    /** A report of this many pairs is about 50 MB. */
    private static final int MAX_CLASHES = 250_000;

    private final int treeDepth;
    private final int maxClashes;

    public ClashStage() {
        this(TREE_DEPTH);
    }

    /** With sphere trees of at most this depth; at 0, each triangle meets every triangle of the other part. */
    ClashStage(int treeDepth) {
        this(treeDepth, MAX_CLASHES);
    }

    ClashStage(int treeDepth, int maxClashes) {
        this.treeDepth = treeDepth;
        this.maxClashes = maxClashes;
    }

    @Override
    public String name() {
        return "clash";
    }

    @Override
    public Message apply(Message message) {
        Solids solids = message.body(Solids.class);
        Assembly assembly = solids.assembly();
        if (assembly == null) {
            throw new Refusal(ProblemCode.BAD_MESSAGE, "The clash stage needs solids with an assembly.");
        }
        Models.checkSolids(solids.models(), assembly);
        Deadline deadline = Budget.start(message);
        List<Shape> shapes = solids.models().stream()
                .map(model -> new Shape(model, treeDepth, deadline))
                .toList();
        List<PlacedPart> parts = assembly.parts().stream()
                .map(part -> PlacedPart.of(part, shapes))
                .toList();
        return message.with(
                new Clashes(solids.models(), assembly, clashes(parts, assembly.clearance(), deadline)),
                List.of(toleranceNote(parts)));
    }

    private List<Clash> clashes(List<PlacedPart> parts, double clearance, Deadline deadline) {
        SortedMap<Long, Clash> found = new TreeMap<>();
        Sweep.forMeeting(parts.stream().map(part -> part.reach(clearance)).toList(), (a, b) -> {
            clash(parts.get(a), parts.get(b), clearance, deadline)
                    .ifPresent(clash -> found.put((long) a * parts.size() + b, clash));
            if (found.size() > maxClashes) {
                throw new Refusal(
                        ProblemCode.LIMIT_EXCEEDED,
                        "More than " + maxClashes + " pairs clash. Check the translations, or lower the clearance.");
            }
        });
        return List.copyOf(found.values());
    }

    private static Optional<Clash> clash(PlacedPart a, PlacedPart b, double clearance, Deadline deadline) {
        return a.shape().isCurved() || b.shape().isCurved()
                ? new CurvedPair(a, b, deadline).clash(clearance)
                : new Pair(a, b, deadline).clash(clearance);
    }

    private static String toleranceNote(List<PlacedPart> parts) {
        double widest =
                2 * parts.stream().mapToDouble(PlacedPart::tolerance).max().orElse(0);
        return "gaps and overlaps within the precision of the files and rotations (up to about "
                + Decimals.figures(widest, 2)
                + " mm) count as touching";
    }
}
