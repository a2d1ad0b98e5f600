package org.axostep.converters.kernel.planar;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;

/** The chords of some paths, for finding those that come near the chords of another path. */
public final class ChordIndex {
    /** The chords that are indexed and sought together. Tuned for speed on drawings of round parts. */
    private static final int RUN = 12;

    /** Takes what is found near the path that was sought. */
    public interface Visitor {
        /** Whether the chords of an indexed path are wanted. It may be asked many times. */
        default boolean wants(int otherPath) {
            return true;
        }

        /** Takes a chord of the path that was sought, and a chord of an indexed path. */
        void visit(int chord, int otherPath, int otherChord);
    }

    /** Chords in a row, from the first up to the end. They and their sags lie within {@code bulge} of the run's own chord. */
    private record Run(int number, TracePath path, int first, int end, double bulge) {}

    private final List<Run> runs = new ArrayList<>();
    private final BoxTree tree;

    public ChordIndex(List<TracePath> paths) {
        for (int i = 0; i < paths.size(); i++) {
            runs.addAll(runs(i, paths.get(i)));
        }
        BoxTree.Builder builder = new BoxTree.Builder(runs.size());
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            Vec2 bulge = new Vec2(run.bulge(), run.bulge());
            for (Vec2 end : List.of(run.path().corner(run.first()), run.path().corner(run.end()))) {
                builder.add(i, Points.raised(end.plus(bulge))).add(i, Points.raised(end.minus(bulge)));
            }
        }
        tree = builder.build();
    }

    /** Visits at least the pairs of chords that are within reach of each other, their sags allowed for. */
    public void forEachNear(TracePath path, double reach, Visitor visitor) {
        for (Run own : runs(-1, path)) {
            tree.forEach(
                    Points.raised(path.corner(own.first())),
                    Points.raised(path.corner(own.end())),
                    reach + own.bulge(),
                    other -> pairs(own, runs.get(other), reach, visitor));
        }
    }

    private static void pairs(Run own, Run other, double reach, Visitor visitor) {
        if (!visitor.wants(other.number())) {
            return;
        }
        TracePath path = own.path();
        TracePath ink = other.path();
        for (int i = own.first(); i < own.end(); i++) {
            double room = reach + path.sag(i);
            if (!path.isApart(i, ink.corner(other.first()), ink.corner(other.end()), room + other.bulge())) {
                for (int k = other.first(); k < other.end(); k++) {
                    if (!path.isApart(i, ink.corner(k), ink.corner(k + 1), room + ink.sag(k))) {
                        visitor.visit(i, other.number(), k);
                    }
                }
            }
        }
    }

    private static List<Run> runs(int number, TracePath path) {
        List<Run> runs = new ArrayList<>();
        for (int first = 0; first < path.chords(); first += RUN) {
            int end = Math.min(path.chords(), first + RUN);
            runs.add(new Run(number, path, first, end, path.bulge(first, end)));
        }
        return runs;
    }
}
