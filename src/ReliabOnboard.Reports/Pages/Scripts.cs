using System.Security.Cryptography;
using System.Text;

namespace ReliabOnboard.Reports.Pages;

/// <summary>What a page runs, within the page. Its policy lets in these scripts by their hashes, and no other.</summary>
/// <param name="Data">JSON with every &lt; and &amp; escaped, as the default encoder writes it.</param>
/// <param name="Resources">The scripts, and any style sheets, that are built into the program.</param>
internal sealed record Scripts(string Data, params string[] Resources)
{
    public string Policy => $"; script-src {string.Join(' ', Read(".js").Select(code => $"'sha256-{Hash(code)}'"))}";

    public string Styles => string.Concat(Read(".css"));

    public string Markup => $"<script type=\"application/json\" id=\"data\">{Data}</script>\n"
        + string.Concat(Read(".js").Select(code => $"<script>{code}</script>\n"));

    private static string Hash(string code) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(code)));

    // The same JavaScript, in a string and out of one.
    private static string WithoutClosingBrackets(string code) => code.Replace("\"]]>\"", "\"]]\\x3e\"").Replace("]]>", "]] >");

    // The brackets, in comments of JavaScript, keep the page well-formed XML. A browser hashes a script with plain line feeds.
    private IEnumerable<string> Read(string extension) =>
        Resources.Where(name => Path.GetExtension(name) == extension).Select(name =>
    {
        using var resource = new StreamReader(typeof(Scripts).Assembly.GetManifestResourceStream(name)!);
        var text = resource.ReadToEnd().Replace("\r\n", "\n");
        return extension == ".js" ? $"/*<![CDATA[*/\n{WithoutClosingBrackets(text)}\n/*]]>*/" : text;
    });
}
