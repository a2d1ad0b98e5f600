package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.split.Compaction;
import org.axostep.converters.kernel.brep.split.Degenerate;
import org.axostep.converters.kernel.brep.split.EdgePool;
import org.axostep.converters.kernel.brep.split.FacePiece;
import org.axostep.converters.kernel.brep.split.LoopTracer;
import org.axostep.converters.kernel.brep.split.PlaneSplit;
import org.axostep.converters.kernel.brep.split.Wedges;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Joins the cells on one side of a cut into whole faces and bodies, and checks and measures them. */
final class CurvedHalf {
    /** The most that a new edge may lie from its vertices and faces, in tolerances: a glancing cut widens a gap. */
    private static final double WIDEST_GAP = 50;

    private final Brep whole;
    private final EdgePool pool;
    private final double tolerance;
    private final List<Brep> bodies = new ArrayList<>();
    private double volume;
    private double skin;
    private double gap;
    private double fit;

    CurvedHalf(Brep whole, EdgePool pool, double tolerance) {
        this.whole = whole;
        this.pool = pool;
        this.tolerance = tolerance;
    }

    /** Adds the cells of one body. The caps' sources number the splits, by their complement. */
    void add(List<FacePiece> cells, List<PlaneSplit> splits) {
        Map<Integer, FacePiece> pieces = new TreeMap<>(
                Comparator.comparing(source -> source < 0 ? whole.faces().size() - source : source));
        for (FacePiece cell : cells) {
            pieces.merge(cell.source(), cell.with(pool.current(cell.uses())), (a, b) -> a.with(both(a, b)));
        }
        for (int i = 0; i < splits.size(); i++) {
            FacePiece cap = pieces.remove(~i);
            if (cap != null && !FacePiece.unmatched(cap.uses()).isEmpty()) {
                cap = outwards(cap.with(FacePiece.unmatched(cap.uses())));
                skin -= area(cap);
                pieces.put(~i, withNeighbours(pinched(cap, splits.get(i), pieces), splits.get(i), pieces));
            }
        }
        List<Brep.Face> faces = new ArrayList<>();
        Wedges.parted(pool, pieces.values().stream().map(this::healed).toList())
                .forEach(piece -> faces.addAll(faces(piece)));
        if (!faces.isEmpty()) {
            bodies.add(checked(Compaction.of(pool, faces, whole.vertices().size())));
        }
    }

    @Nullable
    Model model() {
        Brep all = Brep.joined(bodies);
        return bodies.isEmpty()
                ? null
                : BrepModels.write(new Brep(
                        all.vertices(), all.edges(), all.faces(), all.solids(), Math.max(whole.tolerance(), gap)));
    }

    double volume() {
        return volume;
    }

    /** The area of the faces that the whole solid has too. */
    double skin() {
        return skin;
    }

    /** The furthest that the cut has put an edge from its vertices or faces. */
    double gap() {
        return gap;
    }

    /** The same for the splines on tori and free-form faces alone; 0 if there are none. */
    double fit() {
        return fit;
    }

    /** The caps of a riser look both ways, so only their sum tells which way it looks. */
    private FacePiece outwards(FacePiece cap) {
        return area(cap) > 0 ? cap : new FacePiece(cap.source(), ((Plane) cap.surface()).flipped(), false, cap.uses());
    }

    /** Where a groove touches the cap, the material on each side gets an edge of its own. */
    private FacePiece pinched(FacePiece cap, PlaneSplit split, Map<Integer, FacePiece> pieces) {
        List<Face.Use> uses = new ArrayList<>(cap.uses());
        FaceDomain domain = split.grooves().isEmpty() ? null : new FaceDomain(pool.edges(), cap.untraced());
        for (int edge : split.grooves()) {
            Face.Use back = new Face.Use(edge, true);
            Optional<FacePiece> owner = pieces.values().stream()
                    .filter(p -> p.uses().contains(back))
                    .findFirst();
            if (domain != null
                    && owner.isPresent()
                    && !uses.contains(back.flipped())
                    && domain.contains(pool.edge(back).at(0.47))) {
                Face.Use copy = new Face.Use(pool.add(pool.edge(back)), true);
                List<Face.Use> changed = new ArrayList<>(owner.get().uses());
                changed.set(changed.indexOf(back), copy);
                pieces.put(owner.get().source(), owner.get().with(changed));
                uses.addAll(List.of(back, copy.flipped()));
            }
        }
        return cap.with(uses);
    }

    /** Makes one piece of a cap and the old faces beside it in its plane. */
    private FacePiece withNeighbours(FacePiece cap, PlaneSplit split, Map<Integer, FacePiece> pieces) {
        FacePiece merged = cap;
        Set<Face.Use> rim = Set.copyOf(cap.uses());
        for (FacePiece piece : List.copyOf(pieces.values())) {
            if (!piece.isCap()
                    && split.holds(piece.source())
                    && piece.uses().stream().anyMatch(use -> rim.contains(use.flipped()))
                    && piece.outward(pool.edge(piece.uses().get(0)).at(0.5)).dot(cap.outward(Vec3.ZERO)) > 0) {
                merged = merged.with(FacePiece.unmatched(both(merged, piece)));
                pieces.remove(piece.source());
            }
        }
        return merged;
    }

    /** A cut between two cells of this half heals; a face's own seams stay. */
    private FacePiece healed(FacePiece piece) {
        Set<Face.Use> open = Set.copyOf(FacePiece.unmatched(piece.uses()));
        return piece.with(piece.uses().stream()
                .filter(use -> open.contains(use) || pool.isGiven(use.edge()))
                .toList());
    }

    private List<Brep.Face> faces(FacePiece piece) {
        Brep.Face old = piece.isCap() ? null : whole.faces().get(piece.source());
        if (old != null && (piece.uses().isEmpty() || old.uses().equals(piece.uses()))) {
            return List.of(old);
        }
        piece.uses().forEach(use -> measureGap(use, piece));
        return LoopTracer.faces(pool, piece, old != null && old.inferred());
    }

    private void measureGap(Face.Use use, FacePiece piece) {
        Brep.Edge edge = pool.edge(use);
        boolean made = !pool.isGiven(use.edge());
        if (!made && !piece.isCap()) {
            return;
        }
        double off = 0;
        for (double t : edge.curve().samples(edge.start(), edge.end())) {
            off = Math.max(off, Math.abs(piece.surface().distance(edge.curve().point(t))));
        }
        if (made) {
            off = Math.max(off, edge.at(0).distance(pool.vertices().get(edge.from())));
            off = Math.max(off, edge.at(1).distance(pool.vertices().get(edge.to())));
        }
        if (!(off <= WIDEST_GAP * Math.max(tolerance, whole.tolerance()))) {
            throw new Degenerate("an edge is off its face");
        }
        gap = Math.max(gap, off);
        if (made && !piece.isCap() && edge.curve() instanceof SplineCurve && !(piece.surface() instanceof Cone)) {
            fit = Math.max(fit, Math.max(off, Brep.EXACT));
        }
    }

    private Brep checked(Brep loose) {
        try {
            BrepChecks.checkClosed(loose);
        } catch (Refusal open) {
            throw new Degenerate("a half is open");
        }
        for (int face = 0; face < loose.faces().size(); face++) {
            double area = BrepMeasures.area(loose, List.of(face));
            if (!(area > 0)) {
                throw new Degenerate("a face is inside out");
            }
            skin += area;
        }
        List<List<Integer>> outer = new ArrayList<>();
        List<List<Integer>> voids = new ArrayList<>();
        for (List<Integer> shell : BrepChecks.shells(loose)) {
            double enclosed = BrepMeasures.volume(loose, shell);
            (enclosed > 0 ? outer : voids).add(shell);
            volume += enclosed;
        }
        List<Model.Solid> solids = outer.size() == 1 || voids.isEmpty()
                ? outer.stream().map(shell -> new Model.Solid(shell, voids)).toList()
                : BrepChecks.bodies(loose);
        if (solids.size() != outer.size() || outer.isEmpty()) {
            throw new Degenerate("a shell is inside out");
        }
        return new Brep(loose.vertices(), loose.edges(), loose.faces(), solids, loose.tolerance());
    }

    private double area(FacePiece flat) {
        return BrepMeasures.area(pool.edges(), flat.untraced());
    }

    private static List<Face.Use> both(FacePiece a, FacePiece b) {
        return Stream.concat(a.uses().stream(), b.uses().stream()).toList();
    }
}
