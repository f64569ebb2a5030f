package org.taktplc.cli.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taktplc.compiler.Compiler;
import org.taktplc.compiler.project.TextFile;
import org.taktplc.engine.format.Settings;
import org.taktplc.engine.format.SourceFile;
import org.taktplc.gateway.tags.Literals;
import org.taktplc.gateway.tags.TagNames;

class RecipeBookTest {
    private static final String SOURCE = """
            VAR_GLOBAL litres : REAL; bottles AT %MW0 : INT; label : STRING(12); cap : BOOL; rest : TIME;
              steps : ARRAY[1..2, 1..1] OF LREAL;
            END_VAR PROGRAM P END_PROGRAM
            """;
    private static final TagNames NAMES =
            new TagNames(Compiler.compile(List.of(new SourceFile("a.st", SOURCE)), Settings.DEFAULTS, false)
                    .program()
                    .variables());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variable,Small,Large\nlitres,0.5,1.25\nbottles,6,12\nlabel,x,it's $5\n",
                "\n;;\nVariable;Small, old;LARGE;\nLitres;0,5;1,25;\n;;\n# a remark\n%MW0;6;12\nlabel;x;\"it's $5\"",
                "variable\tSmall\tLarge\t# unit\nlitres\t0,5\t1,25\tl\nbottles\t6\t 12\u00A0\nlabel\tx\t'it$'s $$5'\n",
                "# line 3, bottles\n\"# May; June\";;\nvariable;Small;Large\nlitres;1;1,25\nbottles;6;12\nlabel;x;it's $5",
                "sep=|\nvariable|Large\nlitres|1,25E+00\nbottles|12\nlabel|it's $5\n",
                "\"variable\",\"Small\",\"Large\"\n\"litres\",\"0,5\",\"1,25\"\nbottles, 6, 12\nlabel,x,it's $5\n"
            })
    void everyWayOfSavingGivesTheSameValues(String text) {
        Map<String, String> values = new RecipeBook(text).values("Large", NAMES);
        assertThat(Double.parseDouble(values.get("litres"))).isEqualTo(1.25);
        assertThat(values.values()).hasSize(3).endsWith("12", "'it$'s $$5'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            v,A/litres,1/bottles,40000    | cell B3
            v,A/litres,1/bottles,         | cell B3: bottles has no value
            v,A/litre,1                   | cell A2
            v,A/litres,1,5                | cell C2: this column has no heading
            v,A/litres,"1,500"            | cell B2: 1,500 could be a fraction or thousands
            v;A/litres;1.500              | cell B2: 1.500 could be a fraction or thousands
            v;A/litres;1.234,5            | cell B2
            v;A/bottles;1.500             | cell B2
            v,A/label,much too long a text| cell B2
            v,A/bottles,1/%MW0,2          | is in A2 already
            v,A/steps,1                   | holds several values
            v,A,a/litres,1,2              | cell C1: there is another
            v,B/litres,1                  | there is no recipe 'A'
            Recipes//v,A/litres,1         | row 1 is the heading, and names none. A title above
            v,A/label,"open               | quote
            v,A                           | no variables
            """)
    void aBadCellIsNamed(String rows, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new RecipeBook(rows.replace('/', '\n')).values("A", NAMES))
                .withMessageContaining(reason);
    }

    @Test
    void anAccentThatIsACharacterOfItsOwnJoinsItsLetter() {
        assertThat(new RecipeBook("v,A\nlabel,cafe\u0301\n").values("A", NAMES)).containsEntry("label", "'café'");
    }

    @Test
    void aHeadingThatIsARemarkDoesNotCostTheFirstVariable() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new RecipeBook("# name,A\nlitres,1\nbottles,6\n").variables(NAMES))
                .withMessageContaining("cell A2: the heading starts with a variable's name");
    }

    @Test
    void aFileOfRemarksGetsItsHeadingBelowThem() {
        RecipeBook book = new RecipeBook("# line 3\n");
        book.add("bottles", NAMES);
        book.store("A", Map.of("bottles", "6"), NAMES);
        assertThat(book.text()).endsWith("line 3\"\r\nvariable,A\r\nbottles,6\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "variable;Old\nlitres;2,5\n", "variable\tOld\nlitres\t2.5\n"})
    void whatIsSavedLoadsAgainAndLeavesTheRestAlone(String before) throws Exception {
        for (String label : List.of("'=1+1'", "''", "'007'", "'Süß Bier'", "' a;$'b$'$L'")) {
            RecipeBook book = new RecipeBook(before);
            List.of("litres", "label", "cap", "rest", "steps").forEach(name -> book.add(name, NAMES));
            Map<String, String> literals = new LinkedHashMap<>();
            List<String> values = List.of("1.125", label, "TRUE", "T#2s", "-1.0E-7", "3.0");
            book.variables(NAMES).forEach(name -> literals.put(name, values.get(literals.size())));
            book.store("New one", literals, NAMES);

            String saved = TextFile.decode(book.text().getBytes("UTF-8"));
            assertThat(saved)
                    .contains(
                            before.isEmpty()
                                    ? "variable,"
                                    : before.lines().toList().get(1))
                    .doesNotContainPattern("[,;\t]\"?=");
            assertThat(bytes(new RecipeBook(saved).values("new ONE", NAMES))).isEqualTo(bytes(literals));
        }
    }

    @Test
    void columnsAreNamedAsInASpreadsheet() {
        assertThat(List.of(Sheet.name(0, 25), Sheet.name(9, 26), Sheet.name(0, 702)))
                .containsExactly("Z1", "AA10", "AAA1");
    }

    private static List<String> bytes(Map<String, String> literals) {
        return literals.entrySet().stream()
                .flatMap(entry -> Literals.parse(NAMES.find(entry.getKey()), entry.getValue()).stream())
                .map(write -> write.address() + Arrays.toString(write.bytes()))
                .toList();
    }
}
