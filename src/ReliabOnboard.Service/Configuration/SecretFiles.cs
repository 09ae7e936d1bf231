using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ReliabOnboard.Service.Configuration;

/// <summary>Reads passwords and PEM files. No message quotes their content.</summary>
internal static class SecretFiles
{
    public static string Password(ConfiguredPath file) =>
        Array.FindAll(file.ReadText().Split('\n'), line => !string.IsNullOrWhiteSpace(line)) is [var password]
            ? password.TrimEnd('\r')
            : throw file.Error("expected the password alone, on one line");

    public static X509Certificate2Collection Certificates(ConfiguredPath file)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPem(file.ReadText());
        }
        catch (CryptographicException)
        {
            throw file.Error("a certificate in the file is damaged");
        }

        return certificates.Count > 0 ? certificates : throw file.Error("expected a PEM certificate (BEGIN CERTIFICATE)");
    }

    public static X509Certificate2 Identity(ConfiguredPath certificateFile, ConfiguredPath keyFile)
    {
        var certificate = Certificates(certificateFile)[0];
        try
        {
            return X509Certificate2.CreateFromPem(certificate.ExportCertificatePem(), keyFile.ReadText());
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw keyFile.Error("expected the certificate's own private key, as PEM without a passphrase");
        }
    }
}
