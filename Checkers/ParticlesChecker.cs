namespace Judge.Checkers;

/// <summary>Accepts any signs that give the printed value, if that value is the jury's optimum.</summary>
internal sealed class ParticlesChecker : SpecialChecker
{
    public const int MaxCases = 10;
    public const int MaxSide = 1000;
    public const int MaxParticles = 200;
    public const int MaxField = 1000;
    public const int MaxSize = 100;

    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var cases = input.ReadInt("T", 1, MaxCases);
        string? beaten = null;
        for (var number = 1; number <= cases; number++)
        {
            var grid = Grid.Read(input);
            var optimum = ReadOptimum(answer, grid, number);
            output.Place = new Place(number);
            var printed = output.ReadLong("the value of case", number: number);
            var signs = ReadSigns(output, grid, number);
            var value = grid.Value(signs);
            if (value != printed)
            {
                throw Wrong(
                    $"Case {number}: the signs give the value {value}, not the printed {printed}.",
                    new Place(number)
                );
            }

            if (value < optimum)
            {
                throw NotOptimal(
                    grid,
                    signs,
                    number,
                    $"Case {number}: the value {value} is not the maximum, which is {optimum}."
                );
            }

            beaten ??=
                value > optimum
                    ? $"Case {number}: the contestant's signs give {value}, more than the jury's {optimum}."
                    : null;
        }

        output.Place = new Place(cases);
        output.ReadEnd();
        return beaten is null ? CheckResult.Accepted : throw JuryFault(beaten);
    }

    private static long ReadOptimum(TokenReader answer, Grid grid, int number)
    {
        var optimum = answer.ReadLong("the value of case", number: number);
        ReadSigns(answer, grid, number);
        return optimum;
    }

    private static int[] ReadSigns(TokenReader reader, Grid grid, int number)
    {
        var signs = new int[grid.Particles.Length];
        for (var i = 0; i < signs.Length; i++)
        {
            var token = reader.Next();
            if (!TokenReader.TryParseInteger(token, out var sign) || sign is not (1 or -1))
            {
                reader.Place = grid.PlaceOf(number, i);
                throw reader.Unexpected(token, $"the sign of particle {i + 1} in case {number}, 1 or -1");
            }

            signs[i] = (int)sign;
        }

        return signs;
    }

    /// <summary>
    /// Builds the wrong answer for signs that are not optimal. If flipping one particle would improve them, it names
    /// that particle.
    /// </summary>
    private static CheckFailedException NotOptimal(Grid grid, int[] signs, int number, string message)
    {
        var worst = Enumerable.Range(0, signs.Length).MinBy(i => grid.FieldTerm(signs, i) + grid.PairTerms(signs, i));
        var gain = -2 * (grid.FieldTerm(signs, worst) + grid.PairTerms(signs, worst));
        return gain > 0
            ? Wrong($"{message} Flipping particle {worst + 1} alone would add {gain}.", grid.PlaceOf(number, worst))
            : Wrong(message, new Place(number));
    }

    internal readonly record struct Particle(int Row, int Column, int Size);

    /// <summary>One case of the input.</summary>
    internal sealed record Grid(short[,] Field, Particle[] Particles)
    {
        public int Height => Field.GetLength(0);

        public int Width => Field.GetLength(1);

        public static Grid Read(TokenReader input)
        {
            var (height, width) = (input.ReadInt("H", 1, MaxSide), input.ReadInt("W", 1, MaxSide));
            var grid = new Grid(new short[height, width], new Particle[input.ReadInt("N", 1, MaxParticles)]);
            for (var row = 0; row < height; row++)
            {
                for (var column = 0; column < width; column++)
                {
                    grid.Field[row, column] = (short)input.ReadInt("a cell of row", -MaxField, MaxField, row + 1);
                }
            }

            for (var i = 0; i < grid.Particles.Length; i++)
            {
                grid.Particles[i] = new Particle(
                    input.ReadInt("the row of particle", 1, height, i + 1),
                    input.ReadInt("the column of particle", 1, width, i + 1),
                    input.ReadInt("the size of particle", 0, MaxSize, i + 1)
                );
            }

            return grid;
        }

        public Place PlaceOf(int number, int i) => new(number, i + 1, Particles[i].Row, Particles[i].Column);

        /// <summary>Each pair is counted from both its ends, hence the halving.</summary>
        public long Value(int[] signs) =>
            Enumerable.Range(0, signs.Length).Sum(i => (2 * FieldTerm(signs, i)) + PairTerms(signs, i)) / 2;

        public long FieldTerm(int[] signs, int i) =>
            signs[i] * Particles[i].Size * Field[Particles[i].Row - 1, Particles[i].Column - 1];

        public long PairTerms(int[] signs, int i)
        {
            var around = 0L;
            for (var j = 0; j < signs.Length; j++)
            {
                if (
                    Math.Abs(Particles[i].Row - Particles[j].Row) + Math.Abs(Particles[i].Column - Particles[j].Column)
                    == 1
                )
                {
                    around += signs[j] * Particles[j].Size;
                }
            }

            return signs[i] * Particles[i].Size * around;
        }
    }
}
