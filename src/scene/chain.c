#include "scene/chain.h"

Origin chain_add(Chain *chain, const Link *link) {
    ARRAY_PUSH(chain, *link);
    return (Origin)chain->count;
}

static void replace(Factors *factors, size_t at, const Link *with, size_t count) {
    Link *links = factors->links;
    memmove(&links[at + count], &links[at + 1], (factors->count - at - 1) * sizeof *links);
    memcpy(&links[at], with, count * sizeof *links);
    factors->count = factors->count + count - 1;
}

/* Products are opened from the right, so that the latest calls are the ones shown one by one. A
 * graph that squares a matrix again and again has no end of factors; `patience` cuts it short. */
void chain_unfold(const Chain *chain, Origin origin, Factors *factors) {
    const Link *whole = chain_link(chain, origin);
    factors->count = whole != NULL;
    if (whole) {
        factors->links[0] = *whole;
    }
    size_t end = factors->count;
    for (int patience = 4096; end > 0 && patience > 0; patience--) {
        const Link link = factors->links[end - 1];
        if (link.meaning == MEANING_PRODUCT && link.right && factors->count < MOST_FACTORS) {
            const Link halves[] = {*chain_link(chain, link.left), *chain_link(chain, link.right)};
            replace(factors, end++ - 1, halves, 2);
        } else if (link.meaning == MEANING_IDENTITY) {
            replace(factors, --end, &link, 0);
        } else {
            end--;
        }
    }
}
