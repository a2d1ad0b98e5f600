package org.axostep.routes;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.axostep.converters.Pipeline;
import org.axostep.routes.cli.Main;
import org.axostep.schemas.Message;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String SCHEMAS = "org.axostep.schemas..";
    private static final String CONVERTERS = "org.axostep.converters..";
    private static final String KERNEL = "org.axostep.converters.kernel..";
    private static final String DRAWING = "org.axostep.converters.drawing..";
    private static final String SUPPORT = "org.axostep.converters.support..";
    private static final String ROUTES = "org.axostep.routes..";

    private static JavaClasses product;

    @BeforeAll
    static void importTheThreeModules() {
        // The rules need only the names of library classes.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .importUrls(Stream.of(Message.class, Pipeline.class, Main.class)
                        .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                        .toList());
    }

    @Test
    void schemasKnowsOnlyJacksonAndJSpecify() {
        classes()
                .that()
                .resideInAPackage(SCHEMAS)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(SCHEMAS, "java..", "com.fasterxml.jackson..", "org.jspecify..", "")
                .check(product);
    }

    @Test
    void convertersKnowsNeitherRoutesNorCamel() {
        noClasses()
                .that()
                .resideInAPackage(CONVERTERS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROUTES, "org.apache.camel..")
                .check(product);
    }

    @Test
    void aStageUsesNoOtherStage() {
        slices().matching("org.axostep.converters.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(alwaysTrue(), resideInAnyPackage(DRAWING, KERNEL, SUPPORT))
                .check(product);
        noClasses()
                .that()
                .resideInAPackage("org.axostep.converters.*..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Pipeline.class)
                .check(product);
    }

    @Test
    void theSharedPackagesImportOneWay() {
        noClasses()
                .that()
                .resideInAPackage(KERNEL)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(DRAWING)
                .check(product);
        noClasses()
                .that()
                .resideInAPackage(SUPPORT)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(KERNEL, DRAWING)
                .check(product);
    }

    @Test
    void routesHoldsNoGeometry() {
        noClasses()
                .that()
                .resideInAPackage(ROUTES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(KERNEL, DRAWING, "org.locationtech..", "org.ejml..")
                .check(product);
    }
}
