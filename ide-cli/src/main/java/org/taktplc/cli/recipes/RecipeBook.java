package org.taktplc.cli.recipes;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.taktplc.engine.format.DataType;
import org.taktplc.engine.format.Elementary;
import org.taktplc.engine.format.Names;
import org.taktplc.engine.format.Spelling;
import org.taktplc.gateway.tags.Literals;
import org.taktplc.gateway.tags.Tag;
import org.taktplc.gateway.tags.TagNames;

/**
 * A sheet with a variable in each row and a recipe in each column. Whatever is wrong throws {@link
 * IllegalArgumentException} with a message that names the cell.
 */
public final class RecipeBook {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern LITERAL = Pattern.compile("(?s)'.*'|\".*\"");

    /** Text that a spreadsheet leaves as it is, and takes neither for a number, a date, a truth value nor a formula. */
    private static final Pattern PLAIN = Pattern.compile("(?i)(?!(true|false)$)\\p{L}+( \\p{L}+)*");

    private final Sheet sheet;
    private final int heading;
    private final boolean decimalComma;

    /** An empty text is a new book. */
    public RecipeBook(String text) {
        sheet = new Sheet(text);
        heading = IntStream.range(0, sheet.height())
                .filter(row -> !sheet.isBlankOrRemark(row))
                .findFirst()
                .orElse(text.isBlank() ? 0 : sheet.height());
        decimalComma = sheet.separator() == ';'
                || sheet.cells()
                        .anyMatch(DECIMAL_COMMA
                                .asMatchPredicate()
                                .and(THOUSANDS.asMatchPredicate().negate()));
        if (sheet.width(heading) == 0) {
            sheet.set(heading, 0, "variable");
        }
    }

    public List<String> recipes() {
        return IntStream.range(1, sheet.width(heading))
                .mapToObj(column -> sheet.get(heading, column))
                .filter(name -> !name.isEmpty() && !name.startsWith("#"))
                .toList();
    }

    /** The variables of the rows, as the sheet spells them. */
    public List<String> variables(TagNames names) {
        return List.copyOf(
                rows(names).keySet().stream().map(row -> sheet.get(row, 0)).toList());
    }

    /** Each variable with its value as an ST literal, all checked against the program. */
    public Map<String, String> values(String recipe, TagNames names) {
        int column = column(recipe);
        if (column < 0) {
            throw missing(recipe);
        }
        Map<String, String> values = new LinkedHashMap<>();
        rows(names)
                .forEach((row, tag) -> values.put(tag.name(), in(row, column, () -> {
                    String literal = literal(tag, sheet.get(row, column));
                    Literals.parse(tag, literal);
                    return literal;
                })));
        if (values.isEmpty()) {
            throw new IllegalArgumentException("there are no variables below the heading");
        }
        return values;
    }

    /** Adds a row for each single value of a variable that has none yet. */
    public void add(String variable, TagNames names) {
        List<Integer> known = rows(names).values().stream().map(Tag::address).toList();
        Tag whole = names.find(variable);
        if (whole.constant()) {
            throw new IllegalArgumentException(whole.name() + " is a constant, so no recipe can set it");
        }
        Names.leaves(whole.variable())
                .filter(leaf -> !leaf.constant() && !(leaf.type() instanceof DataType.Pointer))
                .filter(leaf -> !known.contains(leaf.address()))
                .forEach(leaf -> sheet.set(Math.max(sheet.height(), heading + 1), 0, leaf.name()));
    }

    /** Replaces a recipe or adds one. It takes the ST literal of each of {@link #variables}. */
    public void store(String recipe, Map<String, String> literals, TagNames names) {
        if (!recipe.matches("[\\p{L}\\d_]([^\\p{Cc}]*[^\\p{Cc}\\h])?")) {
            throw new IllegalArgumentException("a recipe's name must start with a letter or a digit");
        }
        Map<Integer, Tag> rows = rows(names);
        int column = column(recipe);
        if (column < 0) {
            column = sheet.width(heading);
            sheet.set(heading, column, recipe);
        }
        for (Map.Entry<Integer, Tag> row : rows.entrySet()) {
            String literal = String.valueOf(literals.get(sheet.get(row.getKey(), 0)));
            sheet.set(row.getKey(), column, cell(row.getValue(), literal));
        }
    }

    public String text() {
        return sheet.text();
    }

    private int column(String recipe) {
        int[] fitting = IntStream.range(1, sheet.width(heading))
                .filter(column -> sheet.get(heading, column).equalsIgnoreCase(recipe.strip()))
                .toArray();
        if (fitting.length > 1) {
            throw bad(
                    heading, fitting[1], "there is another recipe of this name in " + Sheet.name(heading, fitting[0]));
        }
        return fitting.length == 0 ? -1 : fitting[0];
    }

    private IllegalArgumentException missing(String recipe) {
        String hint = Spelling.nearest(recipe, recipes())
                .map(near -> "did you mean '" + near + "'?")
                .orElse("row " + (heading + 1) + " is the heading, and names "
                        + (recipes().isEmpty() ? "none" : recipes())
                        + ". A title above the heading must start with #, and the heading must not");
        return new IllegalArgumentException("there is no recipe '" + recipe + "'; " + hint);
    }

    /** If the real heading starts with #, the first variable would stand in for it and be left out. */
    private void checkHeading(TagNames names) {
        boolean belowRemarks = IntStream.range(0, heading).anyMatch(row -> sheet.width(row) > 1);
        if (belowRemarks && isVariable(sheet.get(heading, 0), names)) {
            throw bad(heading, 0, "the heading starts with a variable's name; if the heading is above, remove its #");
        }
    }

    private static boolean isVariable(String name, TagNames names) {
        try {
            return Names.isLeaf(names.find(name).type());
        } catch (IllegalArgumentException _) {
            return false;
        }
    }

    private Map<Integer, Tag> rows(TagNames names) {
        checkHeading(names);
        Map<Integer, Tag> rows = new LinkedHashMap<>();
        Map<Integer, Integer> rowByAddress = new HashMap<>();
        for (int index = heading + 1; index < sheet.height(); index++) {
            int row = index;
            if (sheet.isBlankOrRemark(row)) {
                continue;
            }
            // As when 1,5 stands without quotes among commas: every later value would go to the wrong recipe.
            if (sheet.width(row) > sheet.width(heading)) {
                throw bad(row, sheet.width(row) - 1, "this column has no heading; does a value hold the separator?");
            }
            Tag tag = in(row, 0, () -> names.find(sheet.get(row, 0)));
            if (!Names.isLeaf(tag.type())) {
                throw bad(row, 0, tag.name() + " holds several values; give each a row of its own");
            }
            Integer earlier = rowByAddress.put(tag.address(), row);
            if (earlier != null) {
                throw bad(row, 0, tag.name() + " is in " + Sheet.name(earlier, 0) + " already");
            }
            rows.put(row, tag);
        }
        return rows;
    }

    private String literal(Tag tag, String cell) {
        if (cell.isEmpty()) {
            throw new IllegalArgumentException(tag.name() + " has no value"
                    + (tag.type() instanceof DataType.Text ? "; write '' for no text" : ""));
        }
        if (tag.type() instanceof DataType.Text text) {
            String quote = text.wide() ? "\"" : "'";
            // Text from macOS can have its accents as characters of their own, which a STRING cannot hold.
            String typed = text.wide() ? cell : Normalizer.normalize(cell, Normalizer.Form.NFC);
            return LITERAL.matcher(typed).matches() && typed.startsWith(quote)
                    ? typed
                    : quote
                            + typed.replace("$", "$$")
                                    .replace(quote, "$" + quote)
                                    .replace("\n", "$L")
                            + quote;
        }
        if (!isReal(tag)) {
            return cell;
        }
        if (THOUSANDS.matcher(cell).matches() && cell.contains(decimalComma ? "." : ",")) {
            throw new IllegalArgumentException(cell + " could be a fraction or thousands; write "
                    + cell.replaceAll("[.,]", decimalComma ? "," : ".") + " or " + cell.replaceAll("[.,]", ""));
        }
        return DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell;
    }

    private String cell(Tag tag, String literal) {
        if (tag.type() instanceof DataType.Text) {
            String text = literal.substring(1, literal.length() - 1);
            return PLAIN.matcher(text).matches() ? text : literal;
        }
        if (tag.type() == Elementary.BOOL) {
            // A spreadsheet would save TRUE in its own language.
            return literal.equals("TRUE") ? "1" : "0";
        }
        return isReal(tag) && decimalComma ? literal.replace('.', ',') : literal;
    }

    private static boolean isReal(Tag tag) {
        return tag.type() instanceof Elementary type && type.family() == Elementary.Family.REAL;
    }

    private static <T> T in(int row, int column, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException refusal) {
            throw bad(row, column, String.valueOf(refusal.getMessage()));
        }
    }

    private static IllegalArgumentException bad(int row, int column, String message) {
        return new IllegalArgumentException("cell " + Sheet.name(row, column) + ": " + message);
    }
}
