// Binary search on the deadline. cost(i) serves the cities from i on: skip an empty city, or choose the branch for
// it and find the steepest ratio of people to hours left, with one division at the end. O(N^3 log H).
#include <stdio.h>
#include <string.h>
typedef long long ll;

int n;
ll x, deadline, people[100], place[100], memo[100];

ll cost(int i) {
    if (i == n) return 0;
    if (people[i] == 0) return cost(i + 1);
    if (memo[i]) return memo[i];
    ll best = x + 1;
    for (int j = i; j < n && place[j] - place[i] < deadline; j++) {
        ll crowd = 0, top = 0, bottom = 1;
        for (int k = i; k <= j; k++) {
            ll hours = deadline - place[j] + place[k];
            crowd += people[k];
            if ((__int128)crowd * bottom > (__int128)top * hours) top = crowd, bottom = hours;
        }
        ll total = (top - 1) / bottom + 1 + cost(j + 1);
        if (total < best) best = total;
    }
    return memo[i] = best;
}

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        scanf("%d %lld", &n, &x);
        for (int i = 0; i < n; i++) scanf("%lld", &people[i]);
        for (int i = 1; i < n; i++) {
            scanf("%lld", &place[i]);
            place[i] += place[i - 1];
        }
        ll late = -1, enough = 200000000000;
        while (enough - late > 1) {
            deadline = (late + enough) / 2;
            memset(memo, 0, sizeof memo);
            if (cost(0) <= x) enough = deadline;
            else late = deadline;
        }
        printf("%lld\n", enough);
    }
}
