"""The app's toolkit and panels: the only package that imports Streamlit."""
