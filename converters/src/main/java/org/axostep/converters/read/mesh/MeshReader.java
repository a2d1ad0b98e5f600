package org.axostep.converters.read.mesh;

import java.util.List;
import java.util.Locale;
import org.axostep.converters.support.Budget;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Unit;

/** Reads STL, OBJ, OFF, 3MF and VRML. Normals and winding are not used, and no other file is ever opened. */
public final class MeshReader {
    /** About how much a 3MF file grows when it is unpacked. */
    private static final int PACKING = 6;

    private MeshReader() {}

    /** Reads a file by its lower-case extension, and adds what was assumed. */
    public static Mesh.Shape read(String extension, byte[] content, Options options, List<String> assumptions) {
        Soup soup = new Soup(
                Budget.start(options, extension.equals("3mf") ? PACKING * (long) content.length : content.length));
        if (extension.equals("3mf") && options.units() == null) {
            ThreeMfModel model = ThreeMf.read(content, soup, assumptions);
            if (model.millimetres() != 1) {
                assumptions.add("the model's unit is the " + model.unit() + ", as the 3MF file says");
            }
            return soup.shape(model.millimetres(), assumptions);
        }
        switch (extension) {
            case "stl" -> Stl.read(content, soup, assumptions);
            case "obj" -> Obj.read(content, soup);
            case "off" -> Off.read(content, soup);
            case "wrl" -> VrmlScene.read(content, soup, assumptions);
            case "3mf" -> ThreeMf.read(content, soup, assumptions);
            default ->
                throw new Refusal(
                        ProblemCode.UNSUPPORTED_FORMAT, "A surface model is an STL, OBJ, OFF, 3MF or VRML file.");
        }
        Unit unit = options.units();
        if (unit != null) {
            assumptions.add("the model's unit is " + unit.symbol() + ", as the job says");
        } else if (extension.equals("wrl")) {
            unit = Unit.M;
            assumptions.add("the model's unit is the metre, as VRML lays down");
        } else {
            unit = Unit.MM;
            assumptions.add(extension.toUpperCase(Locale.ROOT) + " has no unit: millimetres assumed");
        }
        return soup.shape(unit.millimetres(), assumptions);
    }
}
