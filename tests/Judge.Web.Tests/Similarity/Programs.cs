using System.Text.RegularExpressions;

namespace Judge.Web.Tests.Similarity;

/// <summary>C programs that have little in common, and are long enough to be compared.</summary>
internal static partial class Programs
{
    public const string Graph = """
        #include <stdio.h>
        int head[100005], link[200005], target[200005], depth[100005], queue[100005], edges;

        void connect(int from, int to) {
            target[++edges] = to;
            link[edges] = head[from];
            head[from] = edges;
        }

        int farthest(int start, int count) {
            int front = 0, back = 0, best = start;
            for (int node = 1; node <= count; node++) depth[node] = -1;
            depth[queue[back++] = start] = 0;
            while (front < back) {
                int node = queue[front++];
                if (depth[node] > depth[best] || (depth[node] == depth[best] && node < best)) best = node;
                for (int edge = head[node]; edge != 0; edge = link[edge]) {
                    if (depth[target[edge]] >= 0) continue;
                    depth[target[edge]] = depth[node] + 1;
                    queue[back++] = target[edge];
                }
            }
            return best;
        }

        int main(void) {
            int count, from, to;
            scanf("%d", &count);
            for (int edge = 1; edge < count; edge++) {
                scanf("%d %d", &from, &to);
                connect(from, to);
                connect(to, from);
            }
            printf("%d\n", depth[farthest(farthest(1, count), count)]);
        }

        """;

    public const string Matrix = """
        #include <stdio.h>
        typedef struct { unsigned long long cell[2][2]; } Square;
        static const unsigned long long Prime = 998244353ULL;

        static Square times(Square left, Square right) {
            Square result = {{{0, 0}, {0, 0}}};
            unsigned step = 8;
            do {
                step -= 1;
                unsigned row = step >> 2, column = (step >> 1) & 1, middle = step & 1;
                result.cell[row][column] += left.cell[row][middle] * right.cell[middle][column] % Prime;
                result.cell[row][column] %= Prime;
            } while (step);
            return result;
        }

        static Square power(Square base, unsigned long long exponent) {
            if (!exponent) return (Square){{{1, 0}, {0, 1}}};
            Square half = power(times(base, base), exponent / 2);
            return exponent % 2 ? times(half, base) : half;
        }

        int main() {
            unsigned long long wanted;
            if (scanf("%llu", &wanted) != 1) return 1;
            Square rule = {{{1, 1}, {1, 0}}};
            return printf("%llu", power(rule, wanted).cell[0][1] * (wanted > 0) % Prime) < 0;
        }

        """;

    public const string Parser = """
        #include <ctype.h>
        #include <stdio.h>
        #include <stdlib.h>
        char text[4096], *cursor = text;
        double sum();

        double atom() {
            while (isspace(*cursor)) ++cursor;
            switch (*cursor) {
                case '-': ++cursor; return -atom();
                case '(': { ++cursor; double inner = sum(); ++cursor; return inner; }
                default: return strtod(cursor, &cursor);
            }
        }

        double product() {
            double value = atom();
            for (;;) {
                if (*cursor == '*') { cursor++; value *= atom(); }
                else if (*cursor == '/') { cursor++; value /= atom(); }
                else break;
            }
            return value;
        }

        double sum() {
            double total = product();
            while (*cursor == '+' || *cursor == '-') total += (*cursor++ == '+' ? 1.0 : -1.0) * product();
            return total;
        }

        int main(int argc, char **argv) {
            while (fgets(cursor = text, sizeof text, stdin)) fprintf(stdout, "%.6f\n", sum());
            exit(EXIT_SUCCESS);
        }

        """;

    /// <summary>The same program with a comment, other indentation and some other names.</summary>
    public static string Disguised(string source) =>
        "/* All my own work. */\n" + Renamed().Replace(source.Replace("    ", "\t"), "my_$0");

    [GeneratedRegex(@"\b(depth|node|edge|best|count|cell|step|half|cursor|total)\b")]
    private static partial Regex Renamed();
}
