package org.axostep.converters.parts;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Vec3;

/** Compares two solids face by face, by the kind of each face and the box around it. */
public final class Resemblance {
    private record FaceBox(Class<?> surface, Vec3 centre, Vec3 size) {
        FaceBox turned(UnaryOperator<Vec3> quarterTurn) {
            Vec3 span = quarterTurn.apply(size);
            return new FaceBox(
                    surface,
                    quarterTurn.apply(centre),
                    new Vec3(Math.abs(span.x()), Math.abs(span.y()), Math.abs(span.z())));
        }

        boolean isNear(FaceBox other, double share) {
            return surface.equals(other.surface)
                    && centre.distance(other.centre) < share
                    && size.distance(other.size) < 2 * share;
        }
    }

    private Resemblance() {}

    /**
     * Whether the solid is the part, up to a shift, a scale and quarter turns about the axes, within a share of its
     * diagonal. A mirror image is not.
     */
    public static boolean holds(Brep solid, Brep part, double share) {
        List<FaceBox> wanted = boxes(part);
        List<FaceBox> found = boxes(solid);
        // Four turns about Z for each of the six directions that can be up.
        for (int turn = 0; turn < 24 && found.size() == wanted.size(); turn++) {
            if (covers(found, wanted, share) && covers(wanted, found, share)) {
                return true;
            }
            found = turned(found, p -> new Vec3(-p.y(), p.x(), p.z()));
            if (turn % 4 == 3) {
                found = turned(found, p -> new Vec3(p.y(), p.z(), p.x()));
            }
            if (turn == 11) {
                found = turned(found, p -> new Vec3(-p.y(), -p.x(), -p.z()));
            }
        }
        return false;
    }

    private static boolean covers(List<FaceBox> these, List<FaceBox> those, double share) {
        return those.stream().allMatch(box -> these.stream().anyMatch(other -> box.isNear(other, share)));
    }

    private static List<FaceBox> turned(List<FaceBox> boxes, UnaryOperator<Vec3> quarterTurn) {
        return boxes.stream().map(box -> box.turned(quarterTurn)).toList();
    }

    private static List<FaceBox> boxes(Brep solid) {
        Bounds whole = FaceBounds.of(solid);
        double scale = 1 / whole.diagonal();
        return solid.faces().stream()
                .map(face -> {
                    Bounds box = FaceBounds.of(solid.edges(), face);
                    return new FaceBox(
                            face.surface().getClass(),
                            box.centre().minus(whole.centre()).times(scale),
                            box.max().minus(box.min()).times(scale));
                })
                .toList();
    }
}
