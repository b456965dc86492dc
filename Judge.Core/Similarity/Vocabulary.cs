using System.Runtime.CompilerServices;
using Judge.Core.Lexing;

namespace Judge.Core.Similarity;

/// <summary>
/// The role of each keyword and operator of a language. In the lists below, spellings that mean the same are joined
/// by a backquote.
/// </summary>
internal sealed class Vocabulary
{
    private static readonly Vocabulary?[] Made = new Vocabulary?[(int)Syntax.OCaml + 1];

    private readonly Numbering spellings = new();
    private readonly Buffer<Symbol> meanings = new();

    private Vocabulary(Syntax syntax)
    {
        Add(Role.Open, "( [");
        Add(Role.Close, ") ]");
        Add(Role.Dot, ".`::");
        Add(Role.Comma, ",");
        Add(Role.Semicolon, ";");
        Add(Role.End, "{ } : do");
        Add(Role.Less, "<`<=");
        Add(Role.Greater, ">`>=");
        Add(Role.Equal, "==`=== !=`!==`<>");
        Add(Role.Assign, "=`:=");
        Add(Role.Step, "+`++ -`--");
        Add(Role.Compound, "+`+= -`-= *`*= /`/= %`%= &`&= |`|= ^`^= <<`<<= >>`>>=");
        Add(Role.Operator, "+ - * / % & | ^ << >> !`not");
        Add(Role.Literal, "true`True false`False null`nullptr`NULL`None`nil");
        Add(Role.Keyword, "if`elif`elsif`elseif else return break continue &&`and ||`or ? =>`-> switch case try catch");
        Add(Role.For, "for`foreach");
        Add(Role.While, "while");
        Add(Role.Noise, "\\ # @");
        AddWordsOf(syntax);
    }

    public static Vocabulary Of(Syntax syntax) => Made[(int)syntax] ??= new(syntax);

    /// <returns>No role and the hash itself if the language does not have the spelling.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Role Role, uint Code) Find(uint hash) =>
        spellings.Find(hash) is >= 0 and var number
            ? (meanings.Items[number].Role, meanings.Items[number].Code)
            : (Role.None, hash);

    private void AddWordsOf(Syntax syntax)
    {
        const string Primitives = "int long short char float double void ";
        const string Modifiers = "public private protected this ";
        switch (syntax)
        {
            case Syntax.C:
                Add(
                    Role.Type,
                    Primitives + "bool auto unsigned signed size_t int64_t uint64_t int32_t uint32_t string"
                );
                Add(Role.Noise, Modifiers + "static const std inline constexpr register volatile");
                Add(Role.Define, "define");
                Add(Role.Dot, ".`->");
                Add(Role.Import, "using");
                Add(Role.Keyword, "struct`class typedef template new delete goto");
                Add(Role.Literal, "cin cout endl");
                break;
            case Syntax.Java:
                Add(Role.Type, Primitives + "boolean byte var String Integer Long");
                Add(Role.Noise, Modifiers + "static final throws");
                Add(Role.Import, "import package");
                Add(Role.Keyword, "class new throw");
                break;
            case Syntax.CSharp or Syntax.Other:
                Add(Role.Type, Primitives + "bool byte uint ulong decimal var string");
                Add(Role.Noise, Modifiers + "static const internal readonly sealed");
                Add(Role.Import, "import using");
                Add(Role.Keyword, "class`struct new throw");
                Add(Role.In, "in");
                if (syntax == Syntax.Other)
                {
                    Add(Role.Type, "let val local");
                    Add(Role.Define, "def fn fun func function");
                    Add(Role.End, "then end");
                    Add(Role.To, "..`..<`...`until");
                }

                break;
            case Syntax.Kotlin:
                Add(Role.Type, "val var Int Long Double Boolean Char String");
                Add(Role.Noise, Modifiers + "const");
                Add(Role.Define, "fun");
                Add(Role.Import, "import package");
                Add(Role.Keyword, "class when downTo");
                Add(Role.In, "in");
                Add(Role.To, "..`..<`until");
                break;
            case Syntax.JavaScript:
                Add(Role.Type, "let var const");
                Add(Role.Noise, "this static");
                Add(Role.Define, "function");
                Add(Role.Keyword, "class new of in");
                break;
            case Syntax.Rust:
                Add(Role.Type, "let usize isize u8 u32 u64 i32 i64 i128 f32 f64 bool char");
                Add(Role.Noise, "mut pub as std self const static");
                Add(Role.Define, "fn");
                Add(Role.Import, "use");
                Add(Role.Keyword, "struct impl match loop");
                Add(Role.In, "in");
                Add(Role.To, "..`..=");
                break;
            case Syntax.Go:
                Add(Role.Type, "var const int int32 int64 uint uint64 float64 bool byte rune string");
                Add(Role.Define, "func");
                Add(Role.Import, "import package");
                Add(Role.Keyword, "type struct range map defer");
                break;
            case Syntax.Php:
                Add(Role.Type, "int float bool string");
                Add(Role.Noise, Modifiers + "static $this");
                Add(Role.Define, "function fn");
                Add(Role.Dot, ".`->");
                Add(Role.Operator, ".");
                Add(Role.Compound, ".`.=");
                Add(Role.Keyword, "class new as echo`print global");
                break;
            case Syntax.Python:
                Add(Role.Noise, "pass self");
                Add(Role.Operator, "/`//");
                Add(Role.Compound, "/`//=");
                Add(Role.Define, "def");
                Add(Role.Import, "import from global nonlocal");
                Add(Role.Keyword, "class lambda is with yield catch`except print");
                Add(Role.Name, "range`xrange input`raw_input");
                Add(Role.In, "in");
                break;
            case Syntax.Ruby:
                Add(Role.End, "end then begin");
                Add(Role.Define, "def");
                Add(Role.Import, "require");
                Add(Role.Keyword, "class if`unless continue`next when yield print`puts");
                Add(Role.Literal, "gets");
                Add(Role.While, "while`until");
                Add(Role.In, "in");
                Add(Role.To, "..`...");
                break;
            case Syntax.Pascal:
                Add(
                    Role.Type,
                    "var const integer longint int64 qword word byte real double boolean char string ansistring"
                );
                Add(Role.End, "begin end then of");
                Add(Role.Define, "function procedure");
                Add(Role.Import, "uses program");
                Add(Role.Keyword, "array record type repeat until downto exit");
                Add(Role.Operator, "/`div %`mod <<`shl >>`shr xor");
                Add(Role.Equal, "==`=");
                Add(Role.Step, "+`inc -`dec");
                Add(Role.To, "..`to");
                break;
            case Syntax.Haskell:
                Add(Role.Type, "let Int Integer Double Bool Char String");
                Add(Role.End, "then in where of");
                Add(Role.Noise, "$");
                Add(Role.Import, "import module");
                Add(Role.Keyword, "<- :: | data otherwise");
                Add(Role.Equal, "!=`/=");
                Add(Role.Operator, ". : ++ -- div mod map filter foldl foldr zip zipWith length read show words lines");
                break;
            case Syntax.OCaml:
                Add(Role.Type, "let rec ref");
                Add(Role.End, "then in begin end done with");
                Add(Role.Noise, "!");
                Add(Role.Import, "open");
                Add(Role.Keyword, "fun`function match | type downto");
                Add(Role.Assign, "=`<-");
                Add(Role.Operator, ":: mod");
                Add(Role.Step, "+`incr -`decr");
                Add(Role.To, "..`to");
                break;
        }
    }

    /// <summary>
    /// A later meaning of a spelling replaces an earlier one. The first spelling of a group gives the code, and keeps
    /// its own role if it has one.
    /// </summary>
    private void Add(Role role, string groups)
    {
        foreach (var group in groups.Split(' '))
        {
            var words = group.Split('`');
            Symbol meaning = new(role, Hashes.Of(words[0]), Line: 0);
            foreach (var word in words)
            {
                var number = spellings.Add(Hashes.Of(word));
                if (number == meanings.Count)
                {
                    meanings.Add(meaning);
                }
                else if (words.Length == 1 || word != words[0])
                {
                    meanings.Items[number] = meaning;
                }
            }
        }
    }
}
