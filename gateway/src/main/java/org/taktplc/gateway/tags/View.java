package org.taktplc.gateway.tags;

import java.time.Instant;
import java.util.BitSet;
import org.taktplc.controller.exchange.ExchangeClient;
import org.taktplc.controller.exchange.Status;
import org.taktplc.engine.format.DataType;
import org.taktplc.engine.format.Program;

/**
 * A controller at one moment, with the program that gives its memory a meaning. Tags from one view must not be used on
 * another, since the program may have been changed in between.
 *
 * @param memory shared among readers, so never to be changed
 * @param bad the first bytes of the inputs whose remote devices are not in order; never to be changed
 * @param time when the gateway first saw these values
 */
public record View(
        Program program,
        TagNames names,
        ExchangeClient exchange,
        Status status,
        byte[] memory,
        Quality quality,
        BitSet bad,
        Instant time) {

    /** That of the controller, or BAD if any part of the tag is. */
    public Quality quality(Tag tag) {
        boolean isBad = quality == Quality.GOOD && !bad.isEmpty() && isBad(tag);
        return isBad ? Quality.BAD : quality;
    }

    private boolean isBad(Tag tag) {
        int next = bad.nextSetBit(tag.address());
        if (next >= 0 && next < tag.address() + tag.type().size()) {
            return true;
        }
        // Located fields lie outside their instance.
        return switch (tag.type()) {
            case DataType.Structure structure -> structure.fields().stream().anyMatch(field -> isBad(tag.field(field)));
            case DataType.Array array -> isBad(tag.element(array, 0));
            default -> false;
        };
    }
}
