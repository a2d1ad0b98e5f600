package org.axostep.converters.lift.depth;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.schemas.Vec2;

/**
 * Axes that no edges need follow: the two in which a face would be symmetric, and the edges that leave that face.
 *
 * @param frame the projection
 * @param loop the face's corners
 * @param plane its tilt in that projection
 */
public record MirrorAxes(Frame frame, int[] loop, DepthPlane plane) {
    /** In noises: a chord has two ends, and is compared with another. */
    private static final double TOLERANCE = 5;

    /** A hexagon's mirrors. Those of a face with more are alike, and each costs a solution. */
    private static final int MOST_MIRRORS = 6;

    /** The axes that make a piece's face with most corners symmetric. */
    public static List<MirrorAxes> of(Piece piece, double noise, boolean freehand) {
        int[] loop = Collections.max(Arrays.asList(piece.loops()), Comparator.comparingInt(corners -> corners.length));
        Set<Integer> own = Arrays.stream(loop).boxed().collect(Collectors.toSet());
        Optional<Piece.Parallels> walls = piece.bundles().stream()
                .filter(bundle -> bundle.edges().stream()
                                .filter(e -> own.contains(e.from()) != own.contains(e.to()))
                                .count()
                        > 1)
                .findFirst();
        if (loop.length < Symmetry.FEWEST_CORNERS || walls.isEmpty()) {
            return List.of();
        }
        List<Vec2> polygon =
                Arrays.stream(loop).mapToObj(corner -> piece.points()[corner]).toList();
        return Symmetry.skewed(polygon, TOLERANCE * noise).stream()
                .limit(MOST_MIRRORS)
                .flatMap(mirror -> Frames.of(
                        List.of(alone(mirror.across(), loop), alone(mirror.along(), loop), walls.get()),
                        noise,
                        freehand)
                        .stream())
                .map(frame ->
                        new MirrorAxes(frame, loop, frame.across(walls.get().direction())))
                .toList();
    }

    /** A direction that is as sure as one edge of its length. */
    private static Piece.Parallels alone(Vec2 line, int[] loop) {
        return new Piece.Parallels(line.unit(), line.length(), 0, List.of(new EdgeEnds(loop[0], loop[1])));
    }
}
