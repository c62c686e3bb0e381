"""What Backjump.app tells macOS about itself."""

OLDEST_MACOS = "14.0"
"""The pinned PySide6 has one wheel for macOS, which is tagged `macosx_14_0_universal2`."""


def info_plist() -> dict[str, object]:
    document = {
        "CFBundleTypeName": "Backjump puzzle",
        "CFBundleTypeExtensions": ["backjump"],
        "CFBundleTypeRole": "Editor",
    }
    return {
        "CFBundleDocumentTypes": [document],
        "LSMinimumSystemVersion": OLDEST_MACOS,
        "NSHighResolutionCapable": True,
    }
