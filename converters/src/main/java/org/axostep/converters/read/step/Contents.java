package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Finds the parts of one file. Each is read from its solids, or else its tessellation, or else its surface models. */
final class Contents {
    private final StepFile file;
    private final Units units;
    private final Set<String> setAside;
    private final Deadline deadline;
    private final Map<Integer, List<Mesh.Shape>> bodies = new HashMap<>();
    private final Set<Long> itemsRead = new HashSet<>();
    private final List<Occurrence> found = new ArrayList<>();
    private final boolean hasSolids;
    private int corners;

    /** The kinds of what is left out are added to {@code setAside}. */
    Contents(StepFile file, Units units, Set<String> setAside, Deadline deadline) {
        this.file = file;
        this.units = units;
        this.setAside = setAside;
        this.deadline = deadline;
        hasSolids = file.all(Boundary::isSolid).iterator().hasNext();
    }

    /** Whether the instances of a type must be listed for reading a file. */
    static boolean needs(String type) {
        return Structure.needs(type) || Boundary.isSolid(type) || PartFiles.needs(type);
    }

    /** Every part in its place. {@code external} reads another file by the name that this one gives it. */
    List<Occurrence> read(Function<String, List<Occurrence>> external) {
        Structure structure = new Structure(file, units);
        Map<Long, String> files = PartFiles.byProduct(file);
        structure.components(place -> add(place, true, files, external));
        // A solid is listed again where a name, a colour or a property refers to it, so the placed ones came first.
        structure.unplaced().forEach(place -> add(place, false, files, external));
        List<Mesh.Shape> loose = new ArrayList<>();
        boolean bare = itemsRead.isEmpty();
        for (Instance solid : file.all(Boundary::isSolid)) {
            if (bare) { // The barest writers leave out the representation, and the unit with it.
                loose.add(body(solid, units.unstated()));
            } else if (!itemsRead.contains(solid.id())) {
                setAside.add("a solid that belongs to no shape");
            }
        }
        if (!loose.isEmpty()) {
            keep(new Occurrence(List.of(), "", loose, Affine.IDENTITY));
        }
        return found;
    }

    private void add(
            Structure.Place place,
            boolean placed,
            Map<Long, String> files,
            Function<String, List<Occurrence>> external) {
        Structure.Node node = place.node();
        List<Mesh.Shape> own = bodies.computeIfAbsent(node.number(), number -> bodiesOf(node, placed));
        if (!own.isEmpty()) {
            keep(new Occurrence(place.path(), node.name(), own, place.motion()));
        } else if (node.isEmpty()) {
            Optional<String> name = node.products().stream()
                    .map(Instance::id)
                    .filter(files::containsKey)
                    .map(files::get)
                    .findFirst();
            if (name.isPresent()) {
                external.apply(name.get()).forEach(part -> keep(part.within(place.path(), place.motion())));
            } else if (placed) {
                setAside.add("components whose shape is not in this file");
            }
        }
    }

    private void keep(Occurrence part) {
        if (found.size() == Occurrence.MOST) {
            throw StepFile.tooMuch(Occurrence.MOST + " parts");
        }
        found.add(part);
    }

    private List<Mesh.Shape> bodiesOf(Structure.Node node, boolean placed) {
        Predicate<String> wanted = Boundary::isSolid;
        // A tessellation that stands beside exact solids is a picture of them.
        if (!node.has(wanted) && (placed || !hasSolids)) {
            wanted = node.has(Tessellations::isTessellated) || hasSolids
                    ? Tessellations::isTessellated
                    : Boundary::isSurfaceModel;
        }
        List<Mesh.Shape> read = new ArrayList<>();
        Set<Long> own = new HashSet<>();
        for (Instance representation : node.members()) {
            for (Instance item : Structure.items(representation)) {
                if (!item.isAny(wanted)) {
                    setAside(item);
                } else if (own.add(item.id()) && (itemsRead.add(item.id()) || placed)) {
                    read.add(body(item, units.of(representation)));
                }
            }
        }
        read.removeIf(body -> body.faces().isEmpty() && body.solid() == null);
        // Surface models and tessellated shells may be pieces of one surface.
        return read.size() < 2 || node.has(Boundary::isSolid) || node.has("TESSELLATED_SOLID"::equals)
                ? read
                : PartLayout.joined(read);
    }

    private Mesh.Shape body(Instance item, Units.Context context) {
        Mesh.Shape body = item.isAny(Tessellations::isTessellated)
                ? Tessellations.read(item, context.mmPerUnit())
                : Boundary.read(item, context.curves(), deadline)
                        .orElseGet(() -> PartLayout.shape(BrepReader.read(item, context, deadline)));
        corners = PartLayout.withinLimit(corners, body);
        return body;
    }

    private void setAside(Instance item) {
        String type = item.type();
        // Any other solid is material that would be lost.
        if (type.contains("SOLID") && !type.startsWith("TESSELLATED") && !item.isAny(Boundary::isSolid)) {
            throw new Refusal(
                    ProblemCode.UNSUPPORTED_FORMAT,
                    "Solid #" + item.id() + " is a " + type + ". Export it as a boundary representation (B-rep).");
        }
        if (!type.equals("AXIS2_PLACEMENT_3D") && !type.equals("MAPPED_ITEM")) {
            setAside.add(type);
        }
    }
}
