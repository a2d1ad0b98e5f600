package org.axostep.converters.faces.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.PlaneCircles;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * The wires of a view and where they meet. Ends that meet, and lines that touch arcs, meet in space too. An end that stops
 * on the middle of a wire has most likely passed behind it.
 */
final class Contacts {
    /** Hidden-line removal misplaces an end along a tangent by up to this share of the arc's radius. */
    private static final double SLIP = 0.12;

    /**
     * What ties one wire to another: its point drawn at {@code here} lies at an offset from the other's at {@code there}.
     */
    record Contact(DrawnWire other, Vec2 here, Vec2 there, Vec3 offset, boolean tangent) {}

    final Viewpoint sight;

    /** The arcs, and the lines that are no silhouettes of cones. */
    final List<DrawnWire> wires = new ArrayList<>();

    /** The curves that are no circles about an axis. */
    final List<Trace> freeCurves = new ArrayList<>();

    /** The silhouettes of cones, each with an arc that it touches. */
    final List<Taper> tapers = new ArrayList<>();

    private final Map<DrawnWire, List<Contact>> firm = new HashMap<>();
    private final Map<DrawnWire, List<Contact>> passing = new HashMap<>();

    Contacts(List<Trace> traces, Viewpoint sight, Deadline deadline) {
        this.sight = sight;
        for (Trace trace : traces) {
            int about = PlaneCircles.axis(trace, sight.projection().axes());
            if (about >= 0) {
                wires.add(new DrawnWire(
                        trace,
                        about,
                        PlaneCircles.radius(
                                requireNonNull(trace.conic()),
                                about,
                                sight.projection().axes())));
            } else if (trace.kind() != EdgeKind.LINE) {
                freeCurves.add(trace);
            } else if (trace.first().distance(trace.last()) > 3 * sight.near()) {
                Vec2 step = trace.last().minus(trace.first());
                wires.add(new DrawnWire(
                        trace,
                        IntStream.range(0, 3)
                                .filter(axis -> sight.runsAlong(axis, step))
                                .findFirst()
                                .orElse(-1),
                        0));
            }
        }
        takeTapers();
        Nearby<Integer> index = Nearby.numbered(wires.size(), i -> wires.get(i).points());
        for (int i = 0; i < wires.size(); i++) {
            deadline.check();
            Envelope box = Flat.bounds(wires.get(i).points());
            for (int j : index.around(
                    new Vec2(box.getMinX(), box.getMinY()),
                    new Vec2(box.getMaxX(), box.getMaxY()),
                    0.1 * box.getDiameter() + 3 * sight.near())) {
                if (j != i) {
                    meet(wires.get(i), wires.get(j), i < j);
                }
            }
        }
        Map<List<Vec2>, DrawnWire> circles = new HashMap<>();
        for (DrawnWire arc : wires.stream().filter(DrawnWire::isArc).toList()) {
            DrawnWire same = circles.putIfAbsent(
                    List.of(arc.conic().centre(), arc.conic().a()), arc);
            if (same != null) {
                tie(firm, arc, same, arc.conic().centre(), false);
            }
        }
    }

    List<Contact> firm(DrawnWire wire) {
        return firm.getOrDefault(wire, List.of());
    }

    /** Where an end of one of the two stops on the middle of the other. */
    List<Contact> passing(DrawnWire wire) {
        return passing.getOrDefault(wire, List.of());
    }

    /** Whether a line along an axis is the silhouette of a cylinder, or the edge where a wall runs into one. */
    boolean liesOnRound(DrawnWire line) {
        return firm(line).stream()
                .anyMatch(contact -> contact.other().isArc()
                        && contact.other().axis() == line.axis()
                        && (contact.tangent()
                                || firm(contact.other()).stream()
                                        .anyMatch(wall -> wall.tangent()
                                                && wall.other().axis() != line.axis()
                                                && wall.here().distance(contact.here()) < 10 * sight.near())));
    }

    private void meet(DrawnWire a, DrawnWire b, boolean once) {
        Optional<Vec2> touch = a.isArc() == b.isArc() ? Optional.empty() : a.isArc() ? touch(b, a) : touch(a, b);
        if (touch.isPresent()) {
            if (once) {
                tie(firm, a, b, touch.get(), true);
            }
            return;
        }
        for (Vec2 end : a.ends()) {
            if (b.ends().stream().anyMatch(other -> other.distance(end) <= 2 * sight.near())) {
                if (once) {
                    tie(firm, a, b, end, false);
                }
            } else if (Polylines.distance(b.trace(), end) <= 2 * sight.near()) {
                tie(passing, a, b, end, false);
            }
        }
    }

    /** The point where a line touches an arc, if one of them ends there. */
    private Optional<Vec2> touch(DrawnWire line, DrawnWire arc) {
        Conic conic = arc.conic();
        Vec2 way = line.step().unit();
        double side = Math.signum(way.cross(line.trace().first().minus(conic.centre())));
        Vec2 point = conic.point(Math.atan2(side * way.cross(conic.b()), side * way.cross(conic.a())));
        double slip = 2 * sight.near() + SLIP * Conics.minor(conic);
        boolean touches = Math.abs(way.cross(point.minus(line.trace().first())))
                        <= sight.near()
                                + 0.1
                                        * sight.near()
                                        * point.distance(line.trace().first())
                                        / line.step().length()
                && Polylines.distance(line.trace(), point) <= slip
                && Polylines.distance(arc.trace(), point) <= slip
                && Stream.concat(line.ends().stream(), arc.ends().stream())
                        .anyMatch(end -> end.distance(point) <= slip);
        return touches ? Optional.of(point) : Optional.empty();
    }

    /** A line is a cone's if it touches two circles of one axis, or one circle and has a twin across its axis. */
    private void takeTapers() {
        List<DrawnWire> lines = wires.stream().filter(wire -> !wire.isArc()).toList();
        List<DrawnWire> arcs = wires.stream().filter(DrawnWire::isArc).toList();
        for (DrawnWire line : lines) {
            List<DrawnWire> touched = arcs.stream()
                    .filter(arc -> arc.axis() != line.axis() && touch(line, arc).isPresent())
                    .toList();
            for (DrawnWire arc : touched) {
                Taper taper = Taper.of(line, arc, sight);
                Optional<DrawnWire> second = touched.stream()
                        .filter(other -> other.axis() == arc.axis()
                                && Math.abs(other.radius() - arc.radius()) > sight.tolerance()
                                && sight.runsAlong(
                                        arc.axis(),
                                        other.conic().centre().minus(arc.conic().centre())))
                        .findFirst();
                if (second.isPresent()) {
                    Vec2 centre = second.get().conic().centre();
                    double height =
                            sight.along(arc.axis(), centre.minus(arc.conic().centre()));
                    tapers.add(new Taper(
                            line, arc, arc.radius(), (second.get().radius() - arc.radius()) / height, 0, height));
                    firm.computeIfAbsent(second.get(), key -> new ArrayList<>())
                            .add(new Contact(
                                    arc,
                                    centre,
                                    arc.conic().centre(),
                                    Viewpoint.AXES.get(arc.axis()).times(height),
                                    false));
                } else if (lines.stream()
                        .anyMatch(other -> Math.min(line.axis(), other.axis()) < 0
                                && taper.mirrors(Taper.of(other, arc, sight), sight.tolerance()))) {
                    tapers.add(taper);
                }
            }
        }
        tapers.forEach(taper -> wires.remove(taper.line()));
    }

    private static void tie(
            Map<DrawnWire, List<Contact>> contacts, DrawnWire a, DrawnWire b, Vec2 at, boolean tangent) {
        contacts.computeIfAbsent(a, key -> new ArrayList<>()).add(new Contact(b, at, at, Vec3.ZERO, tangent));
        contacts.computeIfAbsent(b, key -> new ArrayList<>()).add(new Contact(a, at, at, Vec3.ZERO, tangent));
    }
}
