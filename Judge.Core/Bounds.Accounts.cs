namespace Judge.Core;

public static partial class Bounds
{
    // Signing in through OpenID Connect
    public const int ProviderSeconds = 15;
    public const int ProviderMinutes = 15;
    public const int ProviderSubject = 255;
}
