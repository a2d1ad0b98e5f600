package org.axostep.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The comments of this package's types and record components, as plain text. */
final class Javadocs {
    private final Map<String, String> texts = new HashMap<>();

    Javadocs(Path sources) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8);
                Stream<Path> paths = Files.list(sources)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(paths.toList()));
            for (CompilationUnitTree unit : task.parse()) {
                collect(Trees.instance(task), new TreePath(unit), unit.getTypeDecls(), "");
            }
        }
    }

    /** The comment of a type such as {@code Graph.Edge} or a component such as {@code Graph.Edge#from}, or empty. */
    String of(String name) {
        return texts.getOrDefault(name, "");
    }

    private void collect(Trees trees, TreePath parent, List<? extends Tree> members, String prefix) {
        for (Tree member : members) {
            if (member instanceof ClassTree type) {
                TreePath path = new TreePath(parent, type);
                String name = prefix + type.getSimpleName();
                String comment = trees.getDocComment(path);
                if (comment != null) {
                    keep(name, comment);
                }
                collect(trees, path, type.getMembers(), name + ".");
            }
        }
    }

    private void keep(String name, String comment) {
        String[] parts = comment.replaceAll("\\{@\\w+\\s+#?([^}]*)}|<p>", "$1")
                .replaceAll("\\s+", " ")
                .split("@param ", -1);
        texts.put(name, parts[0].strip());
        for (int i = 1; i < parts.length; i++) {
            String[] nameAndText = parts[i].split(" ", 2);
            texts.put(name + "#" + nameAndText[0], nameAndText[1].strip());
        }
    }
}
