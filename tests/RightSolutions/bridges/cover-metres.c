// A drink covers r metres, and a bridge needs 2l - t of its metres covered: cover the last ones. The runner is at
// metre p at time 2p less the metres covered before it. O(n) and the output.
#include <stdio.h>
typedef long long ll;

ll end[200001], moment[100000];

int main(void) {
    int n;
    ll r, drinks = 0, covered_to = 0;
    scanf("%d %lld", &n, &r);
    for (int i = 1; i <= n; i++) {
        scanf("%lld", &end[i]);
        end[i] += end[i - 1];
    }
    for (int i = 1; i <= n; i++) {
        ll t, length = end[i] - end[i - 1];
        scanf("%lld", &t);
        if (t < length) {
            puts("-1");
            return 0;
        }
        ll lacking = 2 * length - t;
        if (covered_to > end[i - 1]) lacking -= covered_to - end[i - 1];
        if (lacking <= 0) continue;
        for (covered_to = end[i] - lacking; covered_to < end[i] && drinks < 100000; covered_to += r) {
            moment[drinks] = 2 * covered_to - drinks * r;
            drinks++;
        }
        if (covered_to < end[i]) {
            ll unlisted = (end[i] - covered_to - 1) / r + 1;
            drinks += unlisted;
            covered_to += unlisted * r;
        }
    }
    printf("%lld\n", drinks);
    if (drinks <= 100000)
        for (int i = 0; i < drinks; i++) printf("%lld ", moment[i]);
}
