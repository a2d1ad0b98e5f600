package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An XML element. Its name is without a prefix, and {@code xlink:href} is {@code href}. */
final class Element {
    final String name;
    final @Nullable Element parent;
    final List<Element> children = new ArrayList<>();
    /** The text inside a style or text element, with that of its spans. */
    String text = "";
    /** Names and values in turn. */
    private final String[] attributes;

    Element(String name, @Nullable Element parent, String[] attributes) {
        this.name = name;
        this.parent = parent;
        this.attributes = attributes;
    }

    /** An attribute's value; empty if it is absent. */
    String get(String attribute) {
        for (int i = 0; i < attributes.length; i += 2) {
            if (attributes[i].equals(attribute)) {
                return attributes[i + 1];
            }
        }
        return "";
    }

    /** The characters that drawing this element has to read. */
    int weight() {
        int weight = text.length();
        for (String part : attributes) {
            weight += part.length();
        }
        return weight;
    }
}
