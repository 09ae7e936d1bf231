using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Ground.Web;

/// <summary>Where the browser gets the map under the track. That server learns where the aircraft is.</summary>
/// <param name="Origin">The one other host that the page may load images from.</param>
internal sealed record MapTiles(string Template, string Origin)
{
    public static MapTiles Parse(string text, Place place) =>
        ((string[])["{z}", "{x}", "{y}"]).All(text.Contains)
        && Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
            ? new(text, $"{url.Scheme}://{url.IdnHost}:{url.Port}")
            : throw new InputException(place, "not an address of map tiles; write http://HOST/{z}/{x}/{y}.png, for example");
}
