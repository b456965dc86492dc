// Build the last deadline that fails, bit by bit. For each branch, grow its run of cities to the left, adding the
// new city's people to the load of every arrival after theirs. O(N^3 log H).
#include <stdio.h>
typedef long long ll;

int n;
ll x, people[101], road[101], coins[101], load[101], hours[101];

int feasible(ll deadline) {
    coins[0] = x;
    for (int branch = 1; branch <= n; branch++) {
        coins[branch] = people[branch] ? -1 : coins[branch - 1];
        ll left = deadline, speed = 0;
        for (int first = branch; first >= 1 && left > 0; first--) {
            load[first] = 0;
            hours[first] = left;
            for (int k = first; k <= branch; k++) {
                load[k] += people[first];
                if (load[k] > (__int128)speed * hours[k]) speed = (load[k] + hours[k] - 1) / hours[k];
            }
            if (coins[first - 1] - speed > coins[branch]) coins[branch] = coins[first - 1] - speed;
            left -= road[first - 1];
        }
    }
    return coins[n] >= 0;
}

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        scanf("%d %lld", &n, &x);
        for (int i = 1; i <= n; i++) scanf("%lld", &people[i]);
        for (int i = 1; i < n; i++) scanf("%lld", &road[i]);
        ll fails = -1;
        for (int bit = 37; bit >= 0; bit--)
            if (!feasible(fails + (1LL << bit))) fails += 1LL << bit;
        printf("%lld\n", fails + 1);
    }
}
