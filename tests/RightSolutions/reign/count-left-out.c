// Pick out the fastest-growing castle that remains, again and again. total[s] is the highest cost when s of the
// castles picked so far are left off the list. O(N^2) a case.
#include <stdio.h>
typedef long long ll;

ll a[5000], b[5000], total[5001];

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n;
        scanf("%d", &n);
        for (int i = 0; i < n; i++) scanf("%lld", &a[i]);
        for (int i = 0; i < n; i++) scanf("%lld", &b[i]);
        total[0] = 0;
        for (int seen = 0; seen < n; seen++) {
            int pick = seen;
            for (int i = seen + 1; i < n; i++)
                if (b[i] > b[pick]) pick = i;
            ll cost = a[pick];
            total[seen + 1] = 0;
            for (int s = seen; s >= 0; s--) {
                total[s] += cost;
                if (s > 0 && total[s - 1] > total[s]) total[s] = total[s - 1];
                cost += b[pick];
            }
            a[pick] = a[seen];
            b[pick] = b[seen];
        }
        for (int s = n - 1; s >= 0; s--) printf("%lld ", total[s]);
        puts("");
    }
}
