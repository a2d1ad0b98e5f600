package org.axostep.converters.surface.mend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Drops the corners that only interrupt a straight edge between two faces. */
public final class StraightCorners {
    private final List<Vec3> points;
    private final double tolerance;
    private final int[] loopsAt;
    /** Each run is judged in the first of its two loops only, so that both lose the same corners. */
    private final boolean[] judged;

    private final boolean[] needless;

    private StraightCorners(Model model, double tolerance) {
        this.tolerance = tolerance;
        points = model.points();
        loopsAt = new int[points.size()];
        judged = new boolean[points.size()];
        needless = new boolean[points.size()];
    }

    /** The model without those corners, nor any other unused point. */
    public static Model dropped(Model model, double tolerance) {
        StraightCorners corners = new StraightCorners(model, tolerance);
        List<List<Integer>> loops = new ArrayList<>();
        model.faces().forEach(face -> face.loops().forEach(loop -> loops.add(loop.corners())));
        loops.forEach(loop -> loop.forEach(corner -> corners.loopsAt[corner]++));
        loops.forEach(corners::judge);
        loops.forEach(corners::keepThree);
        List<Face> faces = new ArrayList<>(model.faces());
        faces.replaceAll(face -> PlanarFaces.renumbered(face, corner -> corners.needless[corner] ? -1 : corner));
        return Polygons.compact(Model.of(model.points(), faces));
    }

    private void judge(List<Integer> loop) {
        for (int i = 0; i < loop.size(); i++) {
            int following = loop.get((i + 1) % loop.size());
            if (loopsAt[loop.get(i)] > 2 && loopsAt[following] == 2 && !judged[following]) {
                List<Integer> run = new ArrayList<>(List.of(loop.get(i)));
                int at = i + 1;
                for (; loopsAt[loop.get(at % loop.size())] == 2; at++) {
                    run.add(loop.get(at % loop.size()));
                    judged[loop.get(at % loop.size())] = true;
                }
                run.add(loop.get(at % loop.size()));
                straighten(run);
            }
        }
    }

    /** Douglas and Peucker: keeps the corner farthest from the chord, until all others are within tolerance. */
    private void straighten(List<Integer> run) {
        Deque<List<Integer>> open = new ArrayDeque<>(List.of(run));
        while (!open.isEmpty()) {
            List<Integer> part = open.pop();
            Vec3 a = points.get(part.get(0));
            Vec3 b = points.get(part.get(part.size() - 1));
            double farthest = tolerance;
            int bend = 0;
            for (int i = 1; i + 1 < part.size(); i++) {
                double off = Junctions.offSegment(points.get(part.get(i)), a, b);
                if (off > farthest) {
                    farthest = off;
                    bend = i;
                }
            }
            if (bend == 0) {
                part.subList(1, part.size() - 1).forEach(corner -> needless[corner] = true);
            } else {
                open.push(List.copyOf(part.subList(0, bend + 1)));
                open.push(List.copyOf(part.subList(bend, part.size())));
            }
        }
    }

    private void keepThree(List<Integer> loop) {
        int left = 0;
        for (int corner : loop) {
            left += needless[corner] ? 0 : 1;
        }
        if (left < 3) {
            loop.forEach(corner -> needless[corner] = false);
        }
    }
}
