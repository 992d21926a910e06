#include "terminal.h"

void make_harmless(Terminal *terminal, unsigned char *bytes, size_t size)
{
    for (unsigned char *at = bytes; at < bytes + size; at++) {
        const unsigned char byte = *at;
        if (byte == '"' && terminal->has_csv_quotes)
            terminal->is_in_quotes = !terminal->is_in_quotes;
        const bool is_layout = (byte == '\n' || byte == '\t') && !terminal->is_in_quotes;
        if ((byte < 0x20 && !is_layout) || byte == 0x7F)
            *at = '?';
        /* A C1 control is two bytes in UTF-8, and the first may have gone out already. With this
         * second one, they are an inverted question mark. */
        if (terminal->last == 0xC2 && byte >= 0x80 && byte < 0xA0)
            *at = 0xBF;
        terminal->last = byte;
    }
}
