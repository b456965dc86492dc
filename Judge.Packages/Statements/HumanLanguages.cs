namespace Judge.Packages.Statements;

/// <summary>Polygon and CMS name a statement's language by its English word.</summary>
internal static class HumanLanguages
{
    private static readonly Dictionary<string, string> Tags = TexWords.Table(
        "arabic ar armenian hy azerbaijani az belarusian be bengali bn bosnian bs bulgarian bg catalan ca "
            + "chinese zh croatian hr czech cs danish da dutch nl english en "
            + "estonian et finnish fi french fr georgian ka german de greek el hebrew he hindi hi hungarian hu "
            + "icelandic is indonesian id italian it japanese ja kazakh kk "
            + "korean ko kyrgyz ky latvian lv lithuanian lt macedonian mk mongolian mn norwegian no persian fa "
            + "polish pl portuguese pt romanian ro russian ru serbian sr "
            + "slovak sk slovene sl slovenian sl spanish es swedish sv tajik tg thai th turkish tr ukrainian uk "
            + "uzbek uz vietnamese vi"
    );

    public static string? TagOf(string word) => Tags.GetValueOrDefault(word.ToLowerInvariant());
}
