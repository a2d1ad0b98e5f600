package org.axostep.converters.surface.mend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * Moves corners as little as it can so that every face is exactly planar. A face that stays warped, as on a curved
 * surface where more planes meet at the corners than can agree, is cut into triangles.
 */
public final class Flattener {
    /** As a share of the size, the warp that is aimed for: a few digits above the rounding of doubles. */
    private static final double EXACT = 1e-11;
    /** The warp that may be left. For a part of 100 mm it is 1e-7 mm, the finest that CAD kernels tell apart. */
    private static final double FLAT = 1e-9;
    /** Planes that meet at a shallow angle need a move several times the warp. Beyond this the shape would change. */
    private static final double MOST_MOVE_PER_WARP = 10;
    /** Rounding warps faces about alike. One warped this many times the median is a gently curved patch. */
    private static final double CURVED_PER_MEDIAN = 6;
    /** With no more than this share of the area left as triangles, further tries are not worth their time. */
    private static final double NEGLIGIBLE = 0.01;

    private final Model model;
    private final Tolerance tolerance;
    private final Deadline deadline;
    private final double flat;

    private Flattener(Model model, Tolerance tolerance, Deadline deadline) {
        this.model = model;
        this.tolerance = tolerance;
        this.deadline = deadline;
        flat = FLAT * tolerance.size();
    }

    public static Model flattened(Model model, Tolerance tolerance, List<String> notes, Deadline deadline) {
        return new Flattener(model, tolerance, deadline).flattened(notes);
    }

    private Model flattened(List<String> notes) {
        List<Face> polygons =
                model.faces().stream().filter(f -> !PlanarFaces.isTriangle(f)).toList();
        if (warp(model.points(), polygons) <= EXACT * tolerance.size()) {
            return model;
        }
        List<Vec3> points = solved(polygons);
        if (warp(points, polygons) > flat) {
            points = solvedForMost(polygons, points);
        }
        double moved = 0;
        for (int i = 0; i < points.size(); i++) {
            moved = Math.max(moved, points.get(i).distance(model.points().get(i)));
        }
        if (moved > flat) {
            notes.add("corners were moved by up to " + MendWording.millimetres(moved)
                    + " to make the faces exactly planar");
        }
        return Model.of(points, cutIfWarped(points, notes));
    }

    /**
     * Patches of a curved surface cannot be flattened, and the attempt spoils the true faces around them. So it is
     * tried without the most warped, and then for ever fewer of the largest faces, and the best try is kept.
     */
    private List<Vec3> solvedForMost(List<Face> polygons, List<Vec3> first) {
        List<Vec3> best = first;
        double least = warpedArea(first, polygons);
        List<Face> largest = largestFirst(polygons);
        double negligible =
                NEGLIGIBLE * polygons.stream().mapToDouble(this::area).sum();
        List<Face> chosen = uncurved(polygons);
        for (int count = polygons.size() / 2; !chosen.isEmpty(); count /= 2) {
            List<Vec3> points = chosen.size() < polygons.size() ? solved(chosen) : first;
            double warped = warpedArea(points, polygons);
            if (warped < least) {
                least = warped;
                best = points;
            }
            if (least <= negligible || warp(points, largest.subList(0, chosen.size())) <= flat) {
                break;
            }
            chosen = largest.subList(0, count);
        }
        return best;
    }

    private List<Face> largestFirst(List<Face> polygons) {
        double[] areas = polygons.stream().mapToDouble(this::area).toArray();
        return IntStream.range(0, areas.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -areas[i]))
                .map(polygons::get)
                .toList();
    }

    private double warpedArea(List<Vec3> points, List<Face> polygons) {
        return polygons.stream()
                .filter(face -> PlanarFaces.warp(points, face) > flat)
                .mapToDouble(this::area)
                .sum();
    }

    private double area(Face face) {
        return Plane.areaVector(model.points(), face.outer()).length();
    }

    private List<Vec3> solved(List<Face> polygons) {
        double goal = EXACT * tolerance.size();
        double limit = MOST_MOVE_PER_WARP * Math.max(warp(model.points(), polygons), tolerance.plane());
        boolean[] held = levelCoordinates(model.points(), polygons);
        boolean[] free = new boolean[held.length];
        List<Vec3> points = new WarpSolver(model.points(), polygons, held).solve(goal, limit, deadline);
        return Arrays.equals(held, free) || warp(points, polygons) <= flat
                ? points
                : new WarpSolver(model.points(), polygons, free).solve(goal, limit, deadline);
    }

    /** Leaves out the faces that are unusually warped, unless they are larger by as much. */
    private List<Face> uncurved(List<Face> polygons) {
        double[] warps = polygons.stream()
                .mapToDouble(face -> PlanarFaces.warp(model.points(), face))
                .toArray();
        double usualWarp = Math.max(flat, Quantiles.median(Arrays.stream(warps).filter(warp -> warp > flat)));
        double usualArea = Quantiles.median(polygons.stream().mapToDouble(this::area));
        return IntStream.range(0, warps.length)
                .filter(i -> warps[i] <= usualWarp * Math.max(CURVED_PER_MEDIAN, area(polygons.get(i)) / usualArea))
                .mapToObj(polygons::get)
                .toList();
    }

    private static double warp(List<Vec3> points, List<Face> faces) {
        double warp = 0;
        for (Face face : faces) {
            warp = Math.max(warp, PlanarFaces.warp(points, face));
        }
        return warp;
    }

    /** The coordinates, three to a point, that keep a face exactly square to an axis. They are held if they can be. */
    private static boolean[] levelCoordinates(List<Vec3> points, List<Face> faces) {
        boolean[] held = new boolean[3 * points.size()];
        for (Face face : faces) {
            for (int axis = 0; axis < 3; axis++) {
                if (Polygons.isLevel(points, face, axis)) {
                    for (Face.Loop loop : face.loops()) {
                        for (int corner : loop.corners()) {
                            held[3 * corner + axis] = true;
                        }
                    }
                }
            }
        }
        return held;
    }

    private List<Face> cutIfWarped(List<Vec3> points, List<String> notes) {
        List<Face> result = new ArrayList<>();
        int cut = 0;
        for (Face face : model.faces()) {
            if (PlanarFaces.warp(points, face) <= flat) {
                result.add(face);
            } else {
                cut++;
                for (int[] t : Triangles.of(points, face)) {
                    result.add(Face.of(List.of(List.of(t[0], t[1], t[2])), face.inferred()));
                }
            }
        }
        if (cut > 0) {
            notes.add("left as triangles for being only nearly flat: " + MendWording.count(cut, "face"));
        }
        return result;
    }
}
