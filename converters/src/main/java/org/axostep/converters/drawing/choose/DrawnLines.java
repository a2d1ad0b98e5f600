package org.axostep.converters.drawing.choose;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.planar.TracePath;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** The visible and hidden lines of a view, for asking what is drawn at a place. */
public final class DrawnLines {
    /** Probes along a line are at most this share of the view's size apart. */
    private static final double SPACING = 0.04;

    /** A short curve may be drawn as its chord, which stands off it by this share of the view's size. Tuned on designed parts. */
    private static final double CHORD_SAG = 4e-4;

    /** A place on a drawn line. It stands for a length of that line, and on a free curve may be off by some slack. */
    record Probe(Vec2 at, Trace trace, boolean hidden, double length, double slack) {}

    private final double tolerance;
    private final List<Trace> traces;
    private final List<Trace> pieces = new ArrayList<>();
    private final List<Double> sags = new ArrayList<>();
    private final BoxTree index;
    private final double size;
    private final boolean styled;

    public DrawnLines(DrawnView view) {
        tolerance = view.tolerance();
        traces = view.traces().stream()
                .filter(trace -> trace.style() != Drawing.Style.CENTRE)
                .toList();
        for (Trace trace : traces) {
            TracePath path = trace.conic() == null ? new TracePath(trace, tolerance) : null;
            for (int i = 0; i < (path == null ? 1 : path.chords()); i++) {
                pieces.add(path == null ? trace : Trace.line(path.corner(i), path.corner(i + 1), trace.style()));
                sags.add(path == null ? 0 : 1.5 * path.sag(i));
            }
        }
        BoxTree.Builder builder = new BoxTree.Builder(pieces.size());
        Envelope all = new Envelope();
        for (int i = 0; i < pieces.size(); i++) {
            Conic conic = pieces.get(i).conic();
            Envelope box = Flat.bounds(conic == null ? pieces.get(i).points() : Conics.points(conic, 0.2));
            box.expandBy(conic == null ? sags.get(i) : 0.006 * Conics.major(conic));
            builder.add(i, new Vec3(box.getMinX(), box.getMinY(), 0)).add(i, new Vec3(box.getMaxX(), box.getMaxY(), 0));
            all.expandToInclude(box);
        }
        index = builder.build();
        size = all.getDiameter();
        styled = traces.stream().anyMatch(trace -> trace.style() == Drawing.Style.SOLID);
    }

    public boolean has(Vec2 place) {
        return has(place, 0);
    }

    /** How far a curve that is no circle may lie from what is drawn for it, beyond the tolerance. */
    double slack(Curve curve) {
        return curve instanceof StraightLine || (curve instanceof Ellipse conic && conic.isCircle())
                ? 0
                : CHORD_SAG * size;
    }

    boolean has(Vec2 place, double slack) {
        return index.any(
                Points.raised(place),
                Points.raised(place),
                tolerance + slack,
                i -> isNear(i, place, tolerance + slack));
    }

    /** Whether a line may pass through a box on paper. */
    boolean hasIn(Envelope box) {
        Vec3 centre = new Vec3(box.centre().x, box.centre().y, 0);
        return box.getDiameter() == 0
                ? has(Points.flat(centre))
                : index.any(centre, centre, Math.max(box.getWidth(), box.getHeight()) / 2 + tolerance, i -> true);
    }

    /** Whether its styles say what is hidden. A view with no visible line at all leaves that open. */
    public boolean isStyled() {
        return styled;
    }

    /** The same without the slack of free curves, under which any short line or arc near them would pass. */
    boolean hasExactly(Vec2 place) {
        return index.any(
                Points.raised(place),
                Points.raised(place),
                tolerance,
                i -> sags.get(i) == 0
                        ? isNear(i, place, tolerance)
                        : Polylines.distance(pieces.get(i), place) <= tolerance);
    }

    boolean hasVisible(Vec2 place) {
        return index.any(
                Points.raised(place),
                Points.raised(place),
                tolerance,
                i -> pieces.get(i).style() == Drawing.Style.SOLID && isNear(i, place, tolerance));
    }

    /** Places spread along every line, off its middle and its ends. */
    List<Probe> probes() {
        List<Probe> probes = new ArrayList<>();
        for (Trace trace : traces) {
            TracePath path = new TracePath(trace, tolerance);
            Conic conic = trace.conic();
            int count = (int) Math.min(
                    Math.ceil(path.length() / (8 * tolerance)),
                    Math.max(conic == null ? 2 : 1 + conic.sweep(), path.length() / (SPACING * size)));
            for (int i = 0; i < count && path.length() > 4 * tolerance; i++) {
                double share = (i + 0.4731) / count;
                Vec2 at = conic != null
                        ? conic.point(conic.start() + share * conic.sweep())
                        : path.chords() > 3
                                ? path.corner(Math.max(1, (int) (share * path.chords())))
                                : path.point(share * path.length());
                probes.add(new Probe(
                        at,
                        trace,
                        trace.style() == Drawing.Style.HIDDEN && !hasVisible(at),
                        path.length() / count,
                        conic == null ? path.sag(0) : 0));
            }
        }
        return probes;
    }

    private boolean isNear(int piece, Vec2 place, double reach) {
        Trace trace = pieces.get(piece);
        Conic conic = trace.conic();
        if (conic == null) {
            return Flat.distanceToSegment(place, trace.first(), trace.last()) <= reach + sags.get(piece);
        }
        return Conics.distance(conic, place) <= reach
                && (Angles.positive(Conics.parameter(conic, place) - conic.start(), Angles.TURN) <= conic.sweep()
                        || Math.min(place.distance(trace.first()), place.distance(trace.last())) <= reach);
    }
}
