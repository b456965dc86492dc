// Run time backwards, so that people board at T and all leave at 0, and always charge the one on board who has
// the least left to charge. Each boarding splits at most one turn. O(N log N).
#include <bits/stdc++.h>
using namespace std;

int main() {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n;
        scanf("%d", &n);
        vector<int> need(n + 1);
        vector<pair<int, int>> boards(n + 1);
        for (int i = 1; i <= n; i++) scanf("%d", &need[i]);
        for (int i = 1; i <= n; i++) {
            scanf("%d", &boards[i].first);
            boards[i].second = i;
        }
        sort(boards.begin(), boards.end());
        priority_queue<pair<int, int>, vector<pair<int, int>>, greater<>> waiting;
        vector<array<int, 3>> turns;
        for (int i = n; i > 0; i--) {
            auto [now, newcomer] = boards[i];
            int until = boards[i - 1].first;
            if (need[newcomer] > 0) waiting.push({need[newcomer], newcomer});
            while (now > until && !waiting.empty()) {
                auto [left, person] = waiting.top();
                waiting.pop();
                int minutes = min(left, now - until);
                turns.push_back({person, now - minutes, now});
                now -= minutes;
                if (minutes < left) waiting.push({left - minutes, person});
            }
        }
        printf("%zu\n", turns.size());
        for (auto [person, from, to] : turns) printf("%d %d %d\n", person, from, to);
    }
}
