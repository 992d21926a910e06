#include "base/accents.h"

#include <string.h>

/* From Unicode's character database: each combining mark, and then pairs of a letter that has the
 * mark and that letter without it. */
static const struct {
    const char *mark;
    const char *pairs;
} accents[] = {
    {"\u0300", "ÀAÈEÌIÒOÙUàaèeìiòoùuǛÜǜüǸNǹn"
               "ḔĒḕēṐŌṑōẀWẁwẦÂầâẰĂằăỀÊềêỒÔồô"
               "ỜƠờơỪƯừưỲYỳy"},
    {"\u0301", "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćc"
               "ĹLĺlŃNńnŔRŕrŚSśsŹZźzǗÜǘüǴGǵg"
               "ǺÅǻåǼÆǽæǾØǿøḈÇḉçḖĒḗēḮÏḯïḰKḱk"
               "ḾMḿmṌÕṍõṒŌṓōṔPṕpṸŨṹũẂWẃwẤÂấâ"
               "ẮĂắăẾÊếêỐÔốôỚƠớơỨƯứư"},
    {"\u0302", "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝg"
               "ĤHĥhĴJĵjŜSŝsŴWŵwŶYŷyẐZẑzẬẠậạ"
               "ỆẸệẹỘỌộọ"},
    {"\u0303", "ÃAÑNÕOãañnõoĨIĩiŨUũuṼVṽvẪÂẫâ"
               "ẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸYỹy"},
    {"\u0304", "ĀAāaĒEēeĪIīiŌOōoŪUūuǕÜǖüǞÄǟä"
               "ǠȦǡȧǢÆǣæǬǪǭǫȪÖȫöȬÕȭõȰȮȱȯȲYȳy"
               "ḠGḡgḸḶḹḷṜṚṝṛ"},
    {"\u0306", "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuḜȨḝȩ"
               "ẶẠặạ"},
    {"\u0307", "ĊCċcĖEėeĠGġgİIŻZżzȦAȧaȮOȯoḂB"
               "ḃbḊDḋdḞFḟfḢHḣhṀMṁmṄNṅnṖPṗpṘR"
               "ṙrṠSṡsṤŚṥśṦŠṧšṨṢṩṣṪTṫtẆWẇwẊX"
               "ẋxẎYẏyẛſ"},
    {"\u0308", "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYḦHḧh"
               "ṎÕṏõṺŪṻūẄWẅwẌXẍxẗt"},
    {"\u0309", "ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏo"
               "ỔÔổôỞƠởơỦUủuỬƯửưỶYỷy"},
    {"\u030A", "ÅAåaŮUůuẘwẙy"},
    {"\u030B", "ŐOőoŰUűu"},
    {"\u030C", "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšs"
               "ŤTťtŽZžzǍAǎaǏIǐiǑOǒoǓUǔuǙÜǚü"
               "ǦGǧgǨKǩkǮƷǯʒǰjȞHȟh"},
    {"\u030F", "ȀAȁaȄEȅeȈIȉiȌOȍoȐRȑrȔUȕu"},
    {"\u0311", "ȂAȃaȆEȇeȊIȋiȎOȏoȒRȓrȖUȗu"},
    {"\u031B", "ƠOơoƯUưu"},
    {"\u0323", "ḄBḅbḌDḍdḤHḥhḲKḳkḶLḷlṂMṃmṆNṇn"
               "ṚRṛrṢSṣsṬTṭtṾVṿvẈWẉwẒZẓzẠAạa"
               "ẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựưỴYỵy"},
    {"\u0324", "ṲUṳu"},
    {"\u0325", "ḀAḁa"},
    {"\u0326", "ȘSșsȚTțt"},
    {"\u0327", "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşs"
               "ŢTţtȨEȩeḐDḑdḨHḩh"},
    {"\u0328", "ĄAąaĘEęeĮIįiŲUųuǪOǫo"},
    {"\u032D", "ḒDḓdḘEḙeḼLḽlṊNṋnṰTṱtṶUṷu"},
    {"\u032E", "ḪHḫh"},
    {"\u0330", "ḚEḛeḬIḭiṴUṵu"},
    {"\u0331", "ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯt"
               "ẔZẕzẖh"},
};

enum { ACCENT_COUNT = sizeof accents / sizeof *accents, MARK_BYTES = 2 };

_Static_assert(ACCENT_COUNT <= 32, "a letter's marks are the bits of a word");

static Span first_letter(const char *at, const char *end)
{
    const size_t size = ks_utf8_size(at, end);
    return (Span){at, size ? size : 1};
}

static bool is_letter(Span letter, const char *at)
{
    return strncmp(at, letter.at, letter.size) == 0;
}

/* A letter without its marks, whose bits are added to *marks. A lone mark leaves nothing. */
static Span strip(Span letter, uint32_t *marks)
{
    for (size_t i = 0; letter.size > 1 && i < ACCENT_COUNT; i++) {
        if (is_letter(letter, accents[i].mark)) {
            *marks |= (uint32_t)1 << i;
            return (Span){letter.at, 0};
        }
        const char *end = accents[i].pairs + strlen(accents[i].pairs);
        for (const char *at = accents[i].pairs; at < end;) {
            const Span bare = first_letter(at + first_letter(at, end).size, end);
            if (is_letter(letter, at)) {
                *marks |= (uint32_t)1 << i;
                return strip(bare, marks);
            }
            at = bare.at + bare.size;
        }
    }
    return letter;
}

static char *put_marks(char *out, uint32_t marks)
{
    for (size_t i = 0; i < ACCENT_COUNT; i++)
        if (marks >> i & 1)
            out = mempcpy(out, accents[i].mark, MARK_BYTES);
    return out;
}

/* Cuts the next letter, with all its marks, from a name that is not empty. */
static Span next_letter(Span *name, uint32_t *marks)
{
    const char *end = name->at + name->size;
    const char *at = name->at;
    *marks = 0;
    const Span letter = strip(first_letter(at, end), marks);
    for (at += first_letter(at, end).size; at < end; at += MARK_BYTES) {
        uint32_t own = 0;
        if (strip(first_letter(at, end), &own).size > 0)
            break;
        *marks |= own;
    }
    *name = (Span){at, (size_t)(end - at)};
    return letter;
}

Span ks_split_accents(Pool *pool, Span name)
{
    /* A letter of two bytes is at most a letter and two marks. */
    char *split = ks_alloc(pool, name.size + 1, 3);
    char *out = split;
    while (split && name.size > 0) {
        uint32_t marks;
        const Span letter = next_letter(&name, &marks);
        out = put_marks(mempcpy(out, letter.at, letter.size), marks);
    }
    return (Span){split, (size_t)(out - split)};
}

bool ks_same_letters(Span a, Span b)
{
    Span names[] = {a, b};
    while (names[0].size > 0 && names[1].size > 0) {
        uint32_t marks[2];
        const Span one = next_letter(&names[0], &marks[0]);
        const Span other = next_letter(&names[1], &marks[1]);
        if (marks[0] != marks[1] || one.size != other.size ||
            memcmp(one.at, other.at, one.size) != 0)
            return false;
    }
    return names[0].size == names[1].size;
}
