// Binary search for the greatest strength such that the casts at least that strong are enough, then take back
// the spare casts of exactly that strength. O(N log^2 V) for strengths up to V.
#include <stdio.h>
typedef long long ll;

int n, ordinary[500000], special[500000];
ll casts;

ll damage(int weakest) {
    ll sum = 0;
    casts = 0;
    for (int i = 0; i < n; i++) {
        for (int s = ordinary[i]; s >= weakest; s /= 2) sum += s, casts++;
        if (special[i] >= weakest) sum += special[i], casts++;
    }
    return sum;
}

int main(void) {
    ll energy;
    scanf("%d %lld", &n, &energy);
    for (int i = 0; i < n; i++) scanf("%d", &ordinary[i]);
    for (int i = 0; i < n; i++) scanf("%d", &special[i]);
    int low = 1, high = 1000000;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (damage(middle) >= energy) low = middle;
        else high = middle - 1;
    }
    ll spare = (damage(low) - energy) / low;
    printf("%lld\n", casts - spare);
}
