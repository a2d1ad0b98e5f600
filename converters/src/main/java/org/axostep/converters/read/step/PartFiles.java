package org.axostep.converters.read.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.converters.read.text.Text;

/** The other STEP files in which an assembly keeps its parts, as the external references of AP203, AP214 and AP242 name them. */
final class PartFiles {
    private static final String IDENTIFICATION = "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT";
    private static final String WITH_DOCUMENTS = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS";
    private static final Set<String> REFERENCES =
            Set.of("APPLIED_DOCUMENT_REFERENCE", "CC_DESIGN_SPECIFICATION_REFERENCE");

    private PartFiles() {}

    static boolean needs(String type) {
        return type.equals(IDENTIFICATION) || type.equals(WITH_DOCUMENTS) || REFERENCES.contains(type);
    }

    /** A quick test that spares most files being indexed twice. Small letters count only in a file that is written in them. */
    static boolean mayBeNamedIn(byte[] content) {
        byte[] text = Text.narrow(content);
        return Lexer.find(text, "DOCUMENT", 0) >= 0
                || (Lexer.find(text, "CARTESIAN_POINT", 0) < 0 && Lexer.find(text, "document", 0) >= 0);
    }

    /** The file's name for each product definition that has one. */
    static Map<Long, String> byProduct(StepFile file) {
        Map<Long, String> identified = new HashMap<>();
        for (Instance assignment : file.all(IDENTIFICATION::equals)) {
            firstName(assignment, 1)
                    .ifPresent(name -> assignment.ids(3).forEach(document -> identified.put(document, name)));
        }
        Map<Long, String> names = new TreeMap<>();
        for (Instance reference : file.all(REFERENCES::contains)) {
            name(reference.ref(0), identified)
                    .ifPresent(name -> reference.ids(2).forEach(product -> names.put(product, name)));
        }
        for (Instance product : file.all(WITH_DOCUMENTS::equals)) {
            for (Instance document : product.as(WITH_DOCUMENTS, 4).refs(0)) {
                name(document, identified).ifPresent(name -> names.put(product.id(), name));
            }
        }
        return names;
    }

    /**
     * Where to look for a file: at its path from the file that names it, and then right beside that. A path that leads
     * up or from a root is one of its author's machine, so only its last part counts.
     */
    static List<String> paths(String from, String name) {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        String path = name.replace('\\', '/').replaceFirst("^(\\./)++", "");
        String beside = folder + path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(':')) + 1);
        boolean below = !path.startsWith("/") && !path.contains(":") && !path.contains("../");
        return below && path.contains("/") ? List.of(folder + path, beside) : List.of(beside);
    }

    private static Optional<String> name(Instance document, Map<Long, String> identified) {
        return Optional.ofNullable(identified.get(document.id())).or(() -> firstName(document.as("DOCUMENT", 0), 3));
    }

    /** Programs differ in which of the first texts holds the name. */
    private static Optional<String> firstName(Instance instance, int texts) {
        return IntStream.range(0, texts)
                .mapToObj(instance::text)
                .filter(StepReader::takes)
                .findFirst();
    }
}
