// A minimum cut with time reversed: each chain runs from the last button to the first. Paths follow distance
// labels that rise when a node is stuck, until some label has no node. About NM nodes and (N + K)M edges.
#include <stdio.h>
#define NODES 10103
#define EDGES 40402
#define INF 1000000

int source, sink, finished, first[NODES], label[NODES], with_label[NODES + 1], edges;
struct { int to, next, room; } edge[EDGES];

void add(int u, int v, int forward, int backward) {
    edge[edges].to = v, edge[edges].room = forward, edge[edges].next = first[u], first[u] = edges++;
    edge[edges].to = u, edge[edges].room = backward, edge[edges].next = first[v], first[v] = edges++;
}

int send(int u, int amount) {
    if (u == sink) return amount;
    int left = amount, lowest = sink;
    for (int e = first[u]; e >= 0; e = edge[e].next) {
        int v = edge[e].to;
        if (edge[e].room > 0 && label[u] == label[v] + 1) {
            int sent = send(v, left < edge[e].room ? left : edge[e].room);
            edge[e].room -= sent;
            edge[e ^ 1].room += sent;
            left -= sent;
            if (left == 0 || finished) return amount - left;
        }
        if (edge[e].room > 0 && label[v] < lowest) lowest = label[v];
    }
    if (left == amount) {
        if (--with_label[label[u]] == 0) finished = 1;
        label[u] = lowest + 1;
        with_label[label[u]]++;
    }
    return amount - left;
}

int main(void) {
    int n, m, k;
    scanf("%d %d", &n, &m);
    source = n * (m + 1);
    sink = source + 1;
    for (int u = 0; u <= sink; u++) first[u] = -1;
    with_label[0] = sink + 1;
    for (int i = 0; i < n; i++) {
        add(source, m * n + i, INF, 0);
        add(i, sink, INF, 0);
        for (int j = 0; j < m; j++) {
            int energy;
            scanf("%d", &energy);
            add((j + 1) * n + i, j * n + i, energy < 0 ? INF : 100 - energy, INF);
        }
    }
    scanf("%d", &k);
    for (int r = 0; r < k; r++) {
        int u, v;
        scanf("%d %d", &u, &v);
        for (int j = 0; j < m; j++) add((j + 1) * n + v - 1, j * n + u - 1, INF, 0);
    }
    int total = 100 * n;
    while (!finished && label[source] <= sink) total -= send(source, INF);
    int hundredths = (100 * total + n / 2) / n;
    printf("%d.%02d\n", hundredths / 100, hundredths % 100);
}
