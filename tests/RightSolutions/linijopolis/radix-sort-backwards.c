// Radix-sort the tanks, fullest first, and go through the stations from the last. Each one caps the number of
// buses, and prefix sums of the tanks tell what a number of them lacks there. O(M + N).
#include <stdio.h>
#include <stdlib.h>
typedef long long ll;

int tank[1000001], spare[1000001];
ll total[1000001], distance[1000001], supply[1000002];

int next(void) {
    int c, value = 0;
    while ((c = getchar_unlocked()) < '0') {}
    for (; c >= '0'; c = getchar_unlocked()) value = value * 10 + (c - '0');
    return value;
}

void sort_by_digit(int m, int shift, const int *from, int *to) {
    int place[32769] = {0};
    for (int i = 1; i <= m; i++) place[from[i] >> shift & 32767]++;
    for (int digit = 32767; digit >= 0; digit--) place[digit] += place[digit + 1];
    for (int i = m; i >= 1; i--) to[place[from[i] >> shift & 32767]--] = from[i];
}

int main(void) {
    int m = next(), n = next();
    for (int i = 1; i <= m; i++) tank[i] = next();
    sort_by_digit(m, 0, tank, spare);
    sort_by_digit(m, 15, spare, tank);
    for (int i = 1; i <= m; i++) total[i] = total[i - 1] + tank[i];
    int here = next();
    for (int j = 2; j <= n; j++) {
        int there = next();
        distance[j] = distance[j - 1] + abs(there - here);
        here = there;
    }
    for (int j = 1; j <= n; j++) supply[j + 1] = supply[j] + next();
    int sent = m, rich = 0;
    for (int j = n; j > 1; j--) {
        while (rich < sent && tank[rich + 1] >= distance[j]) rich++;
        while ((__int128)(sent - rich) * distance[j] > supply[j] + total[sent] - total[rich]) sent--;
    }
    printf("%d\n", sent);
}
