package org.axostep.converters.faces.multiview.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** Places flat views around the part. Two views that share an extent across a row or a column are neighbours. */
public final class ViewLayouts {
    /** Seen from the front, X runs to the right and Z up. */
    private static final Affine FRONT = new Affine(new Vec3(1, 0, 0), new Vec3(0, 0, 1), new Vec3(0, -1, 0), Vec3.ZERO);

    /** A view has a neighbour in its row or its column, as coordinate 0 or 1 says, and so far away. */
    private record Link(int from, int to, int coordinate, double distance) {}

    private final List<PlacedView> views;
    private final List<Envelope> boxes;
    private final double tolerance;
    private final int front;
    private final List<Link> links;

    /** Takes one or more views, each where it lies on the sheet. */
    public ViewLayouts(List<PlacedView> views, double tolerance) {
        this.views = views;
        this.tolerance = tolerance;
        boxes = views.stream().map(PlacedView::bounds).toList();
        front = IntStream.range(0, views.size())
                .boxed()
                .max(Comparator.<Integer>comparingInt(i -> tree(i).size())
                        .thenComparing(i -> !views.get(i).isSection())
                        .thenComparingLong(i -> tree(i).stream()
                                .filter(link -> link.from() == i)
                                .map(Link::coordinate)
                                .distinct()
                                .count())
                        .thenComparingInt(
                                i -> tree(i).isEmpty() ? views.get(i).callouts().size() : 0)
                        .thenComparingDouble(i -> boxes.get(i).getArea()))
                .orElseThrow();
        links = tree(front);
    }

    /** The views that are in line with none of the placed ones. */
    public List<PlacedView> leftOver() {
        return IntStream.range(0, views.size())
                .filter(i -> i != front && links.stream().noneMatch(link -> link.to() == i))
                .mapToObj(views::get)
                .toList();
    }

    /** Whether both whole views and sections are projected from the front view or from each other. */
    public boolean mixesSections() {
        return links.stream()
                        .map(link -> views.get(link.to()).isSection())
                        .distinct()
                        .count()
                == 2;
    }

    /**
     * The views in first-angle or third-angle projection, about the middle of the part; the front view is first. A
     * section looks the way of its arrows, which may be against the projection.
     */
    public List<PlacedView> placed(boolean thirdAngle, boolean sectionsAgainst) {
        Map<Integer, PlacedView> placed = new LinkedHashMap<>();
        Envelope box = boxes.get(front);
        placed.put(
                front,
                views.get(front)
                        .from(new Vec2(box.centre().x, box.centre().y))
                        .facing(links.isEmpty() ? Affine.IDENTITY : FRONT));
        for (Link link : links) {
            PlacedView parent = requireNonNull(placed.get(link.from()));
            double way = Math.signum(link.distance())
                    * (thirdAngle != (sectionsAgainst && views.get(link.to()).isSection()) ? 1 : -1);
            Affine from = parent.frame();
            Vec3 back = from.z().times(-way);
            Affine frame = link.coordinate() == 0
                    ? new Affine(back, from.y(), from.x().times(way), Vec3.ZERO)
                    : new Affine(from.x(), back, from.y().times(way), Vec3.ZERO);
            PlacedView view = views.get(link.to()).facing(frame);
            List<PlacedView> others = List.copyOf(placed.values());
            placed.put(link.to(), view.from(new Vec2(origin(view, 0, others), origin(view, 1, others))));
        }
        return List.copyOf(placed.values());
    }

    /** Joins the views to one of them, each by its nearest neighbour that is already joined. */
    private List<Link> tree(int root) {
        List<Link> tree = new ArrayList<>();
        List<Integer> joined = new ArrayList<>(List.of(root));
        while (true) {
            Optional<Link> next = joined.stream()
                    .flatMap(from -> IntStream.range(0, views.size())
                            .filter(to -> !joined.contains(to))
                            .boxed()
                            .flatMap(to -> Stream.of(0, 1).map(c -> link(from, to, c))))
                    .filter(link -> cost(link) < Double.POSITIVE_INFINITY && fits(link, root, tree))
                    .min(Comparator.comparingDouble(this::cost));
            if (next.isEmpty()) {
                return tree;
            }
            tree.add(next.get());
            joined.add(next.get().to());
        }
    }

    private Link link(int from, int to, int coordinate) {
        return new Link(from, to, coordinate, middle(boxes.get(to), coordinate) - middle(boxes.get(from), coordinate));
    }

    /** Near neighbours come first, then those only partly in line, then those moved out of line. */
    private double cost(Link link) {
        Envelope a = boxes.get(link.from());
        Envelope b = boxes.get(link.to());
        int along = link.coordinate();
        int across = 1 - along;
        double gap = Math.abs(link.distance());
        if (gap < (extent(a, along) + extent(b, along)) / 2) {
            return Double.POSITIVE_INFINITY;
        }
        double shift = Math.abs(middle(a, across) - middle(b, across));
        double spare = (extent(a, across) - extent(b, across)) / 2;
        double reach = 3 * tolerance;
        // A section is cut from a whole view, and may miss the ends of the part.
        double far = 10 * (a.getDiameter() + b.getDiameter());
        double base = gap + (views.get(link.from()).isSection() ? far : 0);
        if (Math.abs(spare) < reach && shift < reach) {
            return base;
        }
        boolean cut = views.get(link.to()).isSection() && shift < spare + reach && spare < extent(a, across) / 3;
        boolean nearly = Math.abs(spare) + shift < 0.05 * extent(a, across);
        if (cut || nearly) {
            return base + 2 * far;
        }
        return Math.abs(spare) < reach && shift < gap ? base + 4 * far : Double.POSITIVE_INFINITY;
    }

    /** Whether the new view's other extent agrees with what the views so far say of the part's size. */
    private boolean fits(Link link, int root, List<Link> tree) {
        Map<Integer, int[]> axes = new HashMap<>(Map.of(root, new int[] {0, 1}));
        double[] size = {extent(boxes.get(root), 0), extent(boxes.get(root), 1), Double.NaN};
        for (Link step : Stream.concat(tree.stream(), Stream.of(link)).toList()) {
            int[] own = requireNonNull(axes.get(step.from())).clone();
            int axis = 3 - own[0] - own[1];
            own[step.coordinate()] = axis;
            axes.put(step.to(), own);
            double drawn = extent(boxes.get(step.to()), step.coordinate());
            boolean section = views.get(step.to()).isSection();
            if (step.equals(link)) {
                return !((section ? drawn - size[axis] : Math.abs(drawn - size[axis])) > 0.05 * drawn + 3 * tolerance);
            }
            size[axis] = Double.isNaN(size[axis]) && !section ? drawn : size[axis];
        }
        return true;
    }

    /** Where the part's middle lies along a coordinate: where the most corners agree with the placed views. */
    private double origin(PlacedView view, int coordinate, List<PlacedView> placed) {
        Vec3 direction = view.direction(coordinate);
        NavigableSet<Double> own = corners(view, direction);
        TreeSet<Double> known = new TreeSet<>();
        placed.forEach(other -> known.addAll(corners(other, direction)));
        double middle = (own.first() + own.last()) / 2;
        if (known.isEmpty()) {
            return middle;
        }
        List<Double> origins = new ArrayList<>(List.of(
                middle - (known.first() + known.last()) / 2, own.first() - known.first(), own.last() - known.last()));
        if (Math.abs(origins.get(1) - origins.get(2)) < 2 * tolerance) {
            return origins.get(0);
        }
        for (PlacedView other : placed) {
            if (other.direction(coordinate).equals(direction)) {
                double unit =
                        coordinate == 0 ? other.paper().right() : other.paper().up();
                origins.add(LineOrArc.get(other.paper().origin(), coordinate) / unit);
            }
        }
        return origins.stream()
                .max(Comparator.comparingLong(origin -> own.stream()
                        .filter(value -> !known.subSet(value - origin - tolerance, value - origin + tolerance)
                                .isEmpty())
                        .count()))
                .orElseThrow();
    }

    private static NavigableSet<Double> corners(PlacedView view, Vec3 direction) {
        TreeSet<Double> values = new TreeSet<>();
        if (view.coordinateAlong(direction) >= 0) {
            Vec2 along = view.flat(direction);
            view.curves().forEach(curve -> curve.shape().extremes().forEach(point -> values.add(point.dot(along))));
        }
        return values;
    }

    private static double middle(Envelope box, int coordinate) {
        return coordinate == 0 ? box.centre().x : box.centre().y;
    }

    private static double extent(Envelope box, int coordinate) {
        return coordinate == 0 ? box.getWidth() : box.getHeight();
    }
}
