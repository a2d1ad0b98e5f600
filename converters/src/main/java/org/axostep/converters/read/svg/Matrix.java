package org.axostep.converters.read.svg;

import java.util.List;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Vec2;

/** An affine map of the plane, in the order of SVG's {@code matrix(a b c d e f)}. */
record Matrix(double a, double b, double c, double d, double e, double f) {
    static final Matrix IDENTITY = new Matrix(1, 0, 0, 1, 0, 0);

    Vec2 apply(Vec2 p) {
        Vec2 image = new Vec2(a * p.x() + c * p.y() + e, b * p.x() + d * p.y() + f);
        Limit.checkDistance(image.length());
        return image;
    }

    /** The image of a vector. */
    Vec2 turn(Vec2 v) {
        return new Vec2(a * v.x() + c * v.y(), b * v.x() + d * v.y());
    }

    /** This map after an inner one. */
    Matrix around(Matrix m) {
        return new Matrix(
                a * m.a + c * m.b,
                b * m.a + d * m.b,
                a * m.c + c * m.d,
                b * m.c + d * m.d,
                a * m.e + c * m.f + e,
                b * m.e + d * m.f + f);
    }

    Matrix moved(double x, double y) {
        return around(new Matrix(1, 0, 0, 1, x, y));
    }

    Matrix scaled(double x, double y) {
        return around(new Matrix(x, 0, 0, y, 0, 0));
    }

    /** This map after those of a transform attribute. */
    Matrix transformed(String list) {
        Matrix result = this;
        Numbers scan = new Numbers(list.equals("none") ? "" : list);
        while (scan.peek() != 0) {
            String name = scan.word();
            List<Double> v = scan.take() == '(' ? scan.list() : List.of();
            if (v.isEmpty() || scan.take() != ')' || (name.equals("matrix") && v.size() != 6)) {
                throw scan.malformed();
            }
            double first = v.get(0);
            double angle = Math.toRadians(first);
            result = switch (name) {
                case "matrix" -> result.around(new Matrix(first, v.get(1), v.get(2), v.get(3), v.get(4), v.get(5)));
                case "translate", "translatex" -> result.moved(first, v.size() > 1 ? v.get(1) : 0);
                case "translatey" -> result.moved(0, first);
                case "scale" -> result.scaled(first, v.get(v.size() - 1));
                case "scalex" -> result.scaled(first, 1);
                case "scaley" -> result.scaled(1, first);
                case "rotate" -> result.rotated(angle, v.size() > 2 ? new Vec2(v.get(1), v.get(2)) : Vec2.ZERO);
                case "skewx" -> result.around(new Matrix(1, 0, Math.tan(angle), 1, 0, 0));
                case "skewy" -> result.around(new Matrix(1, Math.tan(angle), 0, 1, 0, 0));
                default -> throw scan.malformed();
            };
        }
        return result;
    }

    private Matrix rotated(double angle, Vec2 about) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return around(new Matrix(cos, sin, -sin, cos, about.x(), about.y())).moved(-about.x(), -about.y());
    }

    /** This map after the one that fits a viewBox into a viewport, as a preserveAspectRatio says. */
    Matrix fitted(List<Double> box, Vec2 viewport, String aspect) {
        double x = viewport.x() / box.get(2);
        double y = viewport.y() / box.get(3);
        if (!aspect.contains("none")) {
            x = aspect.contains("slice") ? Math.max(x, y) : Math.min(x, y);
            y = x;
        }
        double left = aspect.contains("xMin") ? 0 : aspect.contains("xMax") ? 1 : 0.5;
        double top = aspect.contains("YMin") ? 0 : aspect.contains("YMax") ? 1 : 0.5;
        return moved(left * (viewport.x() - x * box.get(2)), top * (viewport.y() - y * box.get(3)))
                .scaled(x, y)
                .moved(-box.get(0), -box.get(1));
    }
}
