package org.axostep.converters.write.step;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The product structure of a file, with the owners, dates, approvals and classification that AP203 demands. */
final class Products {
    private final Part21 file;
    private final PartLabels labels;
    private final int mechanical;
    private final int design;
    private final Set<String> numbers = new HashSet<>();
    private final List<Integer> products = new ArrayList<>();
    private final List<Integer> versions = new ArrayList<>();
    private final List<Integer> definitions = new ArrayList<>();
    private final List<Integer> usages = new ArrayList<>();

    /** A product's definition, the representation of its shape, and the placement of that shape's origin. */
    record Product(int definition, int shape, int origin) {}

    Products(Part21 file, PartLabels labels) {
        this.file = file;
        this.labels = labels;
        int application = file.entity("APPLICATION_CONTEXT")
                .text("configuration controlled 3d designs of mechanical parts and assemblies")
                .end();
        file.entity("APPLICATION_PROTOCOL_DEFINITION")
                .raw("'international standard','config_control_design',1994")
                .ref(application)
                .end();
        mechanical = file.item("MECHANICAL_CONTEXT")
                .ref(application)
                .text("mechanical")
                .end();
        design = file.item("DESIGN_CONTEXT").ref(application).text("design").end();
    }

    /** The product that the job names, of the category detail or assembly. */
    Product main(String category, int shape, int origin) {
        return add(labels.number(), labels.name(), labels.description(), labels.revision(), category, shape, origin);
    }

    Product component(String name, int shape, int origin) {
        return add(name, name, "", "", "detail", shape, origin);
    }

    private Product add(
            String number, String name, String description, String revision, String category, int shape, int origin) {
        String unique = number;
        for (int copy = 2; !numbers.add(unique); copy++) {
            unique = number + "-" + copy;
        }
        int product = file.entity("PRODUCT")
                .text(unique)
                .text(name)
                .text(description)
                .refs(mechanical)
                .end();
        file.entity("PRODUCT_RELATED_PRODUCT_CATEGORY")
                .text(category)
                .raw("$")
                .refs(product)
                .end();
        int version = file.entity("PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE")
                .text(revision)
                .text("")
                .ref(product)
                .raw(".NOT_KNOWN.")
                .end();
        int definition = file.entity("PRODUCT_DEFINITION")
                .raw("'design',''")
                .ref(version)
                .ref(design)
                .end();
        int property = shapeOf(definition);
        file.entity("SHAPE_DEFINITION_REPRESENTATION").ref(property).ref(shape).end();
        products.add(product);
        versions.add(version);
        definitions.add(definition);
        return new Product(definition, shape, origin);
    }

    /** Puts the component's origin at a placement in the assembly's shape. */
    void place(Product assembly, Product component, String name, int placement) {
        int usage = file.entity("NEXT_ASSEMBLY_USAGE_OCCURRENCE")
                .text(Integer.toString(usages.size() + 1))
                .text(name)
                .text("")
                .ref(assembly.definition())
                .ref(component.definition())
                .raw("$")
                .end();
        usages.add(usage);
        int motion = file.item("ITEM_DEFINED_TRANSFORMATION")
                .text("")
                .ref(component.origin())
                .ref(placement)
                .end();
        int relation = file.complex("REPRESENTATION_RELATIONSHIP('','',#" + component.shape() + ",#" + assembly.shape()
                + ")REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#" + motion
                + ")SHAPE_REPRESENTATION_RELATIONSHIP()");
        int property = shapeOf(usage);
        file.entity("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")
                .ref(relation)
                .ref(property)
                .end();
    }

    /** Writes the management data, once, for all the products so far. */
    void manage() {
        int person = file.entity("PERSON")
                .text(labels.author())
                .text(labels.author())
                .raw("$,$,$,$")
                .end();
        int organization = file.entity("ORGANIZATION")
                .raw("$")
                .text(labels.organization())
                .text("")
                .end();
        int who = file.entity("PERSON_AND_ORGANIZATION")
                .ref(person)
                .ref(organization)
                .end();
        int when = dateAndTime(labels.time());

        int level = file.entity("SECURITY_CLASSIFICATION_LEVEL")
                .text(labels.securityClass())
                .end();
        List<Integer> security =
                List.of(file.item("SECURITY_CLASSIFICATION").text("").ref(level).end());
        file.entity("CC_DESIGN_SECURITY_CLASSIFICATION")
                .ref(security.get(0))
                .refs(all(versions, usages))
                .end();

        assignPerson(who, "design_owner", products);
        assignPerson(who, "design_supplier", versions);
        assignPerson(who, "creator", versions);
        assignPerson(who, "creator", definitions);
        assignPerson(who, "classification_officer", security);
        assignTime(when, "creation_date", definitions);
        assignTime(when, "classification_date", security);

        int status = file.entity("APPROVAL_STATUS").text(labels.approval()).end();
        int approval = file.entity("APPROVAL").ref(status).text("").end();
        int role = file.entity("APPROVAL_ROLE").text("approver").end();
        file.entity("APPROVAL_PERSON_ORGANIZATION")
                .ref(who)
                .ref(approval)
                .ref(role)
                .end();
        file.entity("APPROVAL_DATE_TIME").ref(when).ref(approval).end();
        file.entity("CC_DESIGN_APPROVAL")
                .ref(approval)
                .refs(all(versions, definitions))
                .end();
        file.entity("CC_DESIGN_APPROVAL").ref(approval).refs(security.get(0)).end();
    }

    private int shapeOf(int definition) {
        return file.item("PRODUCT_DEFINITION_SHAPE").text("").ref(definition).end();
    }

    private int dateAndTime(LocalDateTime time) {
        int date = file.entity("CALENDAR_DATE")
                .integer(time.getYear())
                .integer(time.getDayOfMonth())
                .integer(time.getMonthValue())
                .end();
        int zone = file.entity("COORDINATED_UNIVERSAL_TIME_OFFSET")
                .raw("0,0,.AHEAD.")
                .end();
        int clock = file.entity("LOCAL_TIME")
                .integer(time.getHour())
                .integer(time.getMinute())
                .raw(time.getSecond() + ".")
                .ref(zone)
                .end();
        return file.entity("DATE_AND_TIME").ref(date).ref(clock).end();
    }

    private void assignPerson(int who, String name, List<Integer> items) {
        int role = file.entity("PERSON_AND_ORGANIZATION_ROLE").text(name).end();
        file.entity("CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT")
                .ref(who)
                .ref(role)
                .refs(all(items, List.of()))
                .end();
    }

    private void assignTime(int when, String name, List<Integer> items) {
        int role = file.entity("DATE_TIME_ROLE").text(name).end();
        file.entity("CC_DESIGN_DATE_AND_TIME_ASSIGNMENT")
                .ref(when)
                .ref(role)
                .refs(all(items, List.of()))
                .end();
    }

    private static int[] all(List<Integer> some, List<Integer> more) {
        return Stream.concat(some.stream(), more.stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
