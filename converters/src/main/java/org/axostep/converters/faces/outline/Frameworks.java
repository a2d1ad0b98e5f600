package org.axostep.converters.faces.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.faces.outline.Contacts.Contact;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Lifts wires that hang together into rigid frameworks, each of which can still slide along the line of sight. The wire
 * that most contacts agree on goes first, so an accidental contact is outvoted.
 */
final class Frameworks {
    private final Contacts contacts;
    private final Viewpoint sight;
    private final Set<DrawnWire> open;
    private final Map<DrawnWire, SpaceWire> placed = new LinkedHashMap<>();

    /** Breaks ties, which differ from one attempt to the next. */
    private final Map<DrawnWire, Double> luck = new HashMap<>();

    private final int attempt;

    private record Step(SpaceWire wire, double merit) {}

    /** A point of a wire that its neighbour fixes. */
    private record Anchor(Vec2 place, Vec3 point, boolean tangent) {}

    private Frameworks(Contacts contacts, int attempt) {
        this.contacts = contacts;
        this.attempt = attempt;
        sight = contacts.sight;
        open = new LinkedHashSet<>(contacts.wires);
        Random random = new Random(attempt);
        double longest = contacts.wires.stream()
                .mapToDouble(wire -> Flat.size(wire.points()))
                .max()
                .orElse(1);
        contacts.wires.forEach(wire ->
                luck.put(wire, 0.5 * (attempt == 0 ? Flat.size(wire.points()) / longest : random.nextDouble())));
    }

    /** The frameworks, the largest first. A slanted line that meets nothing is in none. */
    static List<List<SpaceWire>> of(Contacts contacts, int attempt, Deadline deadline) {
        Frameworks lifter = new Frameworks(contacts, attempt);
        List<List<SpaceWire>> frameworks = new ArrayList<>();
        for (DrawnWire seed : contacts.wires.stream()
                .sorted(Comparator.comparingDouble(wire -> -lifter.luck(wire)))
                .toList()) {
            if (seed.axis() >= 0 && lifter.open.contains(seed)) {
                frameworks.add(lifter.grow(seed, deadline));
            }
        }
        frameworks.sort(Comparator.comparingDouble(wires -> -Flat.size(points(wires))));
        return frameworks;
    }

    static List<Vec2> points(List<SpaceWire> wires) {
        return wires.stream().flatMap(each -> each.wire().points().stream()).toList();
    }

    private double luck(DrawnWire wire) {
        return requireNonNull(luck.get(wire));
    }

    private List<SpaceWire> grow(DrawnWire seed, Deadline deadline) {
        placed.clear();
        Set<DrawnWire> frontier = new LinkedHashSet<>();
        Vec2 start = seed.trace().first();
        Optional<SpaceWire> next =
                Optional.of(SpaceWire.through(seed, start, sight.ray(start).origin(), -1, sight));
        while (next.isPresent()) {
            deadline.check();
            DrawnWire wire = next.get().wire();
            placed.put(wire, next.get());
            open.remove(wire);
            frontier.remove(wire);
            contacts.firm(wire).stream()
                    .map(Contact::other)
                    .filter(other -> open.contains(other) && !isDoubted(wire) && !isDoubted(other))
                    .forEach(frontier::add);
            next = frontier.stream()
                    .flatMap(this::steps)
                    .max(Comparator.comparingDouble(Step::merit))
                    .map(Step::wire);
        }
        return List.copyOf(placed.values());
    }

    /** Every other attempt takes an arc with a single contact, such as a half-hidden hole, to touch by accident. */
    private boolean isDoubted(DrawnWire wire) {
        return attempt % 2 == 1 && wire.isArc() && contacts.firm(wire).size() == 1;
    }

    private Stream<Step> steps(DrawnWire wire) {
        List<Anchor> anchors = new ArrayList<>();
        for (Contact contact : contacts.firm(wire)) {
            SpaceWire other = placed.get(contact.other());
            if (other != null) {
                anchors.add(new Anchor(
                        contact.here(), other.at(contact.there(), sight).plus(contact.offset()), contact.tangent()));
            }
        }
        if (wire.axis() < 0) {
            return anchors.isEmpty() ? Stream.empty() : slanted(wire, anchors);
        }
        return anchors.stream().map(anchor -> {
            SpaceWire tried = SpaceWire.through(wire, anchor.place(), anchor.point(), -1, sight);
            // A line may pass behind an outline just where that turns into an arc, but it does not touch one by
            // accident.
            double agreeing = anchors.stream()
                    .filter(other -> tried.at(other.place(), sight).distance(other.point()) < 6 * sight.tolerance())
                    .mapToDouble(other -> other.tangent() ? 3 : 1)
                    .sum();
            return new Step(tried, 10 + agreeing + luck(wire));
        });
    }

    /** A slanted line runs between its two anchors. With one, it is laid square to the edges at its ends, as a prism's is. */
    private Stream<Step> slanted(DrawnWire wire, List<Anchor> anchors) {
        Anchor first = anchors.get(0);
        Anchor second = Collections.max(
                anchors, Comparator.comparingDouble(anchor -> anchor.place().distance(first.place())));
        if (second.place().distance(first.place()) > wire.step().length() / 2) {
            Function<Vec2, Vec3> end =
                    place -> first.point().towards(second.point(), Flat.share(place, first.place(), second.place()));
            return Stream.of(new Step(
                    new SpaceWire(
                            wire,
                            end.apply(wire.trace().first()),
                            end.apply(wire.trace().last()),
                            0),
                    9));
        }
        return IntStream.range(0, 3).mapToObj(axis -> {
            double merit = luck(wire) + 0.1 * ((axis + attempt) % 3) + (attempt > 2 && attempt % 3 == axis ? 1 : 0);
            for (Contact contact : contacts.firm(wire)) {
                merit += contact.other().axis() != axis ? 0 : contact.tangent() ? 3 : 1;
            }
            return new Step(
                    SpaceWire.through(wire, first.place(), first.point(), axis, sight),
                    merit >= 3 && contacts.firm(wire).stream().anyMatch(Contact::tangent)
                            ? 10 + Math.min(3, merit)
                            : Math.min(8, merit));
        });
    }
}
