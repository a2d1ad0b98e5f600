package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec2;

/** A region of a plane: what closed chains of lines and arcs enclose by the even-odd rule. The pieces may come in any order. */
public record Profile(List<Piece> pieces) {
    /** A line, or an arc about a centre that sweeps an angle, anticlockwise if positive. */
    public record Piece(Vec2 from, Vec2 to, Vec2 centre, double sweep) {
        public static Piece line(Vec2 from, Vec2 to) {
            return new Piece(from, to, from, 0);
        }

        public static Piece arc(Vec2 centre, double radius, double start, double sweep) {
            return new Piece(polar(centre, radius, start), polar(centre, radius, start + sweep), centre, sweep);
        }

        public boolean isArc() {
            return sweep != 0;
        }

        public double radius() {
            return from.distance(centre);
        }

        /** The ends and the points that reach farthest along the axes, in order. Between them it only rises or only falls. */
        public List<Vec2> extremes() {
            List<Vec2> points = new ArrayList<>(List.of(from));
            double start = Math.atan2(from.y() - centre.y(), from.x() - centre.x());
            double quarter = Math.PI / 2;
            double way = Math.signum(sweep);
            for (double turned = quarter - Angles.positive(start * way, quarter);
                    turned < Math.abs(sweep);
                    turned += quarter) {
                points.add(polar(centre, radius(), start + way * turned));
            }
            points.add(to);
            return points;
        }

        private static Vec2 polar(Vec2 centre, double radius, double angle) {
            return centre.plus(new Vec2(Math.cos(angle), Math.sin(angle)).times(radius));
        }

        private int crossingsRightOf(Vec2 p) {
            if (!isArc()) {
                return (from.y() <= p.y()) != (to.y() <= p.y())
                                && from.x() + (p.y() - from.y()) / (to.y() - from.y()) * (to.x() - from.x()) > p.x()
                        ? 1
                        : 0;
            }
            double rise = p.y() - centre.y();
            if (Math.abs(rise) > 1.1 * radius()) {
                return 0;
            }
            double half = Math.sqrt(Math.max(0, radius() * radius() - rise * rise));
            List<Vec2> points = extremes();
            int count = 0;
            for (int i = 1; i < points.size(); i++) {
                Vec2 a = points.get(i - 1);
                Vec2 b = points.get(i);
                if ((a.y() <= p.y()) != (b.y() <= p.y())
                        && centre.x() + Math.copySign(half, a.x() + b.x() - 2 * centre.x()) > p.x()) {
                    count++;
                }
            }
            return count;
        }
    }

    public static Profile polygon(List<Vec2> corners) {
        return new Profile(IntStream.range(0, corners.size())
                .mapToObj(i -> Piece.line(corners.get(i), corners.get((i + 1) % corners.size())))
                .toList());
    }

    public static Profile circle(Vec2 centre, double radius) {
        return new Profile(List.of(Piece.arc(centre, radius, 0, Angles.TURN)));
    }

    /** The pieces of both, which makes a hole of one that lies in the other. */
    public Profile with(Profile other) {
        return new Profile(Stream.concat(pieces.stream(), other.pieces.stream()).toList());
    }

    public boolean contains(Vec2 point) {
        int count = 0;
        for (Piece piece : pieces) {
            count += piece.crossingsRightOf(point);
        }
        return count % 2 == 1;
    }
}
