package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.SignChanges;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The pictures of the lines behind which something may vanish. A line changes its style only where it meets one. */
final class Contours {
    /** How far a curve may stand off a chord between its stations, as a share of the chord. */
    private static final double SAG = 0.02;

    /** A line or an arc of the picture, and those of its ends at which a whole contour ends. */
    private record Piece(Vec2 from, Vec2 to, @Nullable Conic conic, List<Vec2> ends) {}

    private final Projection paper;
    private final double noise;
    private final List<Piece> pieces = new ArrayList<>();
    private final BoxTree tree;

    /** Takes a projection at true size, and the distance in millimetres below which two lines are one. */
    Contours(List<SpacePath> paths, Projection paper, double noise) {
        this.paper = paper;
        this.noise = noise;
        Set<List<Long>> seen = new HashSet<>();
        for (SpacePath path : paths) {
            Trace trace = path.picture(path.start(), path.end(), paper, Drawing.Style.SOLID);
            if (seen.add(BrepView.key(trace, noise))) {
                add(trace);
            }
        }
        BoxTree.Builder builder = new BoxTree.Builder(pieces.size());
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            builder.add(i, Points.raised(piece.from())).add(i, Points.raised(piece.to()));
            Conic conic = piece.conic();
            if (conic != null) {
                Vec2 reach = new Vec2(
                        Math.hypot(conic.a().x(), conic.b().x()),
                        Math.hypot(conic.a().y(), conic.b().y()));
                builder.add(i, Points.raised(conic.centre().plus(reach)));
                builder.add(i, Points.raised(conic.centre().minus(reach)));
            }
        }
        tree = builder.build();
    }

    private void add(Trace trace) {
        List<Vec2> points = trace.points();
        for (int i = 0; i + 1 < points.size(); i++) {
            List<Vec2> ends = new ArrayList<>();
            if (i == 0) {
                ends.add(points.get(i));
            }
            if (i + 2 == points.size() || turnsBack(points.get(i), points.get(i + 1), points.get(i + 2))) {
                ends.add(points.get(i + 1));
            }
            pieces.add(new Piece(points.get(i), points.get(i + 1), trace.conic(), ends));
        }
    }

    /** Adds the parameters at which a path's picture meets a contour or turns back on itself. */
    void cut(SpacePath path, List<Double> cuts) {
        Vec2[] flat = path.points().stream().map(paper::apply).toArray(Vec2[]::new);
        for (int i = 1; i + 1 < flat.length; i++) {
            if (turnsBack(flat[i - 1], flat[i], flat[i + 1])) {
                Vec2 way = flat[i].minus(flat[i - 1]).minus(flat[i + 1].minus(flat[i]));
                double[] around = {path.stations()[i - 1], path.stations()[i], path.stations()[i + 1]};
                for (double t :
                        SignChanges.of(s -> paper.axes().apply(path.tangent(s)).dot(way), around, 0)) {
                    cuts.add(t);
                }
            }
        }
        IntConsumer meet = index -> {
            Piece piece = pieces.get(index);
            Conic conic = piece.conic();
            if (conic == null) {
                crossLine(path, flat, piece, cuts);
            } else {
                crossArc(path, flat, conic, cuts);
            }
            piece.ends().forEach(end -> passBy(path, flat, end, cuts));
        };
        if (flat.length == 2) {
            tree.forEach(Points.raised(flat[0]), Points.raised(flat[1]), noise, meet);
        } else {
            Bounds box = Bounds.of(Arrays.stream(flat).map(Points::raised).toList());
            Vec3 size = box.max().minus(box.min());
            double narrow = Math.min(size.x(), size.y()) / 2;
            Vec3 inset = new Vec3(narrow, narrow, 0);
            tree.forEach(box.min().plus(inset), box.max().minus(inset), narrow + SAG * size.length() + noise, meet);
        }
    }

    private void crossLine(SpacePath path, Vec2[] flat, Piece piece, List<Double> cuts) {
        Vec2 along = piece.to().minus(piece.from()).unit();
        double length = piece.to().distance(piece.from());
        for (double t : roots(path, flat, p -> along.cross(p.minus(piece.from())), noise / 4)) {
            double at = paper.apply(path.point(t)).minus(piece.from()).dot(along);
            if (at > -noise && at < length + noise) {
                cuts.add(t);
            }
        }
    }

    private void crossArc(SpacePath path, Vec2[] flat, Conic conic, List<Double> cuts) {
        double[] roots;
        if (flat.length == 2) {
            // Where the arc is a unit circle, the line is nearest to its centre between its two crossings.
            Vec2 from = Conics.local(conic, flat[0]);
            Vec2 step = Conics.local(conic, flat[1]).minus(from);
            double nearest = -from.dot(step) / step.dot(step);
            Vec2 foot = from.plus(step.times(nearest));
            double half = Math.sqrt((1 - foot.dot(foot)) / step.dot(step));
            double span = path.end() - path.start();
            roots = half > 0
                    ? new double[] {path.start() + (nearest - half) * span, path.start() + (nearest + half) * span}
                    : new double[0];
        } else {
            double radius = Math.max(conic.a().length(), conic.b().length());
            roots = roots(path, flat, p -> Conics.local(conic, p).length() - 1, noise / 4 / radius);
        }
        for (double t : roots) {
            Vec2 at = Conics.local(conic, paper.apply(path.point(t)));
            if (Angles.positive(Math.atan2(at.y(), at.x()) - conic.start(), Angles.TURN) <= conic.sweep() + 1e-9) {
                cuts.add(t);
            }
        }
    }

    private double[] roots(SpacePath path, Vec2[] flat, ToDoubleFunction<Vec2> side, double zero) {
        double[] values = new double[flat.length];
        for (int i = 0; i < flat.length; i++) {
            values[i] = side.applyAsDouble(flat[i]);
        }
        return SignChanges.of(t -> side.applyAsDouble(paper.apply(path.point(t))), path.stations(), values, zero);
    }

    /** A contour that ends on a line, or joins it at a tangent, does not cross it. */
    private void passBy(SpacePath path, Vec2[] flat, Vec2 end, List<Double> cuts) {
        for (int i = 0; i + 1 < flat.length; i++) {
            Vec2 step = flat[i + 1].minus(flat[i]);
            Vec2 off = end.minus(flat[i]);
            double square = step.dot(step);
            double share = off.dot(step) / square;
            if (!(share >= -SAG && share <= 1 + SAG)) {
                continue;
            }
            // A flat ellipse is further from its chords than a circle, so the chord counts as long as it is in space.
            double sag = flat.length == 2
                    ? 0
                    : SAG * path.points().get(i).distance(path.points().get(i + 1));
            if (Math.abs(step.cross(off)) <= (sag + noise) * Math.sqrt(square)) {
                double width = path.stations()[i + 1] - path.stations()[i];
                double t = path.stations()[i] + share * width;
                for (int k = 0; k < 3 && flat.length > 2; k++) {
                    Vec2 along = paper.axes().apply(path.tangent(t));
                    double move = end.minus(paper.apply(path.point(t))).dot(along) / along.dot(along);
                    t += Math.abs(move) < width ? move : 0;
                }
                cuts.add(t);
            }
        }
    }

    private static boolean turnsBack(Vec2 a, Vec2 b, Vec2 c) {
        return b.minus(a).dot(c.minus(b)) <= 0;
    }
}
